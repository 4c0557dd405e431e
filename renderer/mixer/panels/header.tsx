import type { JSX } from 'preact';
import { Icon } from '../controls/icon';
import { TextField } from '../controls/text-field';
import { useDerived } from '../hooks';
import { ControlLamps } from '../mappings/lamps';
import { AudioMeter } from '../music/meters';
import { TempoBar } from '../music/tempo';
import { Lamps } from '../outputs/lamps';
import { meters, send, settings, showName, status } from '../session';
import { showFile, showMenu } from '../shelf/show-actions';
import { openMenuBelow, performanceShown, shortcutsShown } from '../view';

export function Header(): JSX.Element {
  const { canUndo, canRedo, unsaved } = status.value;
  const contrast = settings.value.theme === 'high-contrast';
  return (
    <header>
      <button
        class="brand"
        title="Starts, opens and saves shows"
        aria-haspopup="menu"
        onClick={(event) => openMenuBelow(event.currentTarget, showMenu)}
      >
        <img src="icon.svg" alt="" /> Show{' '}
        {showFile.value && unsaved && <span title="It differs from its file">•</span>} <Icon name="down" />
      </button>
      <TextField
        name="Show name"
        class="show-name"
        value={showName.value}
        onCommit={(name) => send({ type: 'rename', name })}
      />
      <button aria-label="Undo" title="Undo" disabled={!canUndo} onClick={() => send({ type: 'undo' })}>
        <Icon name="undo" />
      </button>
      <button aria-label="Redo" title="Redo" disabled={!canRedo} onClick={() => send({ type: 'redo' })}>
        <Icon name="redo" />
      </button>
      <TempoBar />
      <AudioMeter />
      <FrameRate />
      <ControlLamps />
      <Lamps />
      <button
        aria-label="High contrast"
        title="High contrast"
        aria-pressed={contrast}
        onClick={() => send({ type: 'settings', settings: { theme: contrast ? 'dark' : 'high-contrast' } })}
      >
        <Icon name="contrast" />
      </button>
      <button
        aria-label="Shortcuts"
        title="Shortcuts (?)"
        aria-pressed={shortcutsShown.value}
        onClick={() => (shortcutsShown.value = !shortcutsShown.value)}
      >
        ?
      </button>
    </header>
  );
}

function FrameRate(): JSX.Element {
  const fps = useDerived(() => meters.value?.fps, []);
  const scale = useDerived(() => meters.value?.scale ?? 1, []);
  const software = useDerived(() => meters.value?.software, []);
  if (fps === undefined) return <span class="frame-rate">Engine starting…</span>;
  return (
    <span class="frame-rate">
      {software && <span title="The processor is drawing. Run moshdeck doctor for more">No GPU</span>}
      {scale < 1 && (
        <span title="The share of the render size that is being drawn">{Math.round(100 * scale)}% size</span>
      )}
      <button
        title="Performance"
        aria-pressed={performanceShown.value}
        onClick={() => (performanceShown.value = !performanceShown.value)}
      >
        <b>{fps} fps</b>
      </button>
    </span>
  );
}
