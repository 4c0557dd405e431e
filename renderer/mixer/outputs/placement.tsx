import type { JSX } from 'preact';
import { findDisplay, type Output } from '../../../app/model/settings';
import { toggleFullScreen } from '../shortcuts';
import { send, status } from '../session';

interface OutputProps {
  readonly output: Output;
}

export function OpenButton({ output: { id } }: OutputProps): JSX.Element {
  const open = status.value.openOutputs.includes(id);
  return (
    <button
      title="The window that the audience sees. The show goes on without it"
      onClick={() => send({ type: 'output', output: id, open: !open })}
    >
      {open ? 'Close output' : 'Open output'}
    </button>
  );
}

/** A browser cannot place its windows, so there this is nothing. */
export function Placement({ output }: OutputProps): JSX.Element | null {
  const { displays, shell } = status.value;
  if (shell === 'browser') return null;
  const chosen = findDisplay(displays, output.display) ?? output.display;

  function choose(id: string): void {
    const display = displays.find((candidate) => String(candidate.id) === id) ?? null;
    send({ type: 'place-output', output: output.id, placement: { display } });
  }

  return (
    <>
      <label class="control choice" title="Where the output window goes">
        <span>Display</span>
        <select
          aria-label="Display"
          value={chosen?.id ?? ''}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <option value="">auto</option>
          {displays.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
          {chosen && !displays.includes(chosen) && (
            <option value={chosen.id}>{chosen.label} (unplugged)</option>
          )}
        </select>
      </label>
      <button
        title="Fills its display with the output"
        aria-pressed={output.fullScreen}
        onClick={() => toggleFullScreen(output)}
      >
        Full screen
      </button>
    </>
  );
}
