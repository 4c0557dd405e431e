/** Asks the user for a place on the disk: by the system's dialog, or in a browser by typing it. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { PathRequest } from '../../../app/model/desktop-bridge';
import { desktop } from '../session';

const asking = signal<{ request: PathRequest; answer(paths: string[]): void } | undefined>(undefined);

/** Gives none if the user thinks better of it. */
export function askPaths(request: PathRequest): Promise<string[]> {
  if (desktop) return desktop.choose(request);
  asking.value?.answer([]);
  return new Promise((answer) => (asking.value = { request, answer }));
}

export function PathPrompt(): JSX.Element | null {
  if (!asking.value) return null;
  const { request, answer } = asking.value;
  function finish(text: string): void {
    asking.value = undefined;
    // Windows puts quotes round a path that it copies.
    answer(text.trim() ? [text.trim().replace(/^"(.*)"$/, '$1')] : []);
  }
  return (
    <label class="alert note prompt">
      {request.title}: type its full path, and press Enter.
      <input
        type="text"
        ref={(input) => input?.focus()}
        onKeyDown={({ key, currentTarget }) =>
          (key === 'Enter' || key === 'Escape') && finish(key === 'Enter' ? currentTarget.value : '')
        }
      />
    </label>
  );
}
