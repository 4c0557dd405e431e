/** What a show needs from its user, and long work under way. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fileName } from '../../../app/model/file-names';
import { Note } from '../controls/alert';
import { uploads } from '../files';
import { isRemote, select, send } from '../session';
import { missing } from './grid-panel';
import { SHOW_ACTIONS } from './show-actions';

const MAX_LISTED = 100;

const untrusted = select(({ status }) => status.untrusted);
const safe = select(({ status }) => status.safe);
const tasks = select(({ status }) => status.tasks);

interface FilesNoteProps {
  readonly text: string;
  readonly paths: readonly string[];
  readonly action: string;
  run(): void;
}

/** Once dismissed, it stays away until the list changes. */
function FilesNote({ text, paths, action, run }: FilesNoteProps): JSX.Element | null {
  const [dismissed, setDismissed] = useState<readonly string[]>();
  if (paths.length === 0 || paths === dismissed || isRemote) return null;
  return (
    <Note onDismiss={() => setDismissed(paths)}>
      {text}
      <button class="offer" onClick={run}>
        {action}
      </button>
      <ul>
        {paths.slice(0, MAX_LISTED).map((path) => (
          <li key={path} title={path}>
            {fileName(path)}
          </li>
        ))}
      </ul>
    </Note>
  );
}

export function ShelfNotices(): JSX.Element {
  const count = missing.value.length;
  return (
    <>
      {safe.value && (
        <p class="alert note" role="status">
          <span>
            This is a safe start, with shaders, sketches, scenes and plugins off. Take off whatever you
            suspect.
            <button class="offer" onClick={() => send({ type: 'leave-safe' })}>
              Switch code on
            </button>
          </span>
        </p>
      )}
      <FilesNote
        text={`${count} ${count === 1 ? 'file is' : 'files are'} missing.`}
        paths={missing.value}
        action="Find in a folder…"
        run={SHOW_ACTIONS.relink}
      />
      <FilesNote
        text="This show brings code with it. Allow it only if you trust whoever made it."
        paths={untrusted.value}
        action="Allow this code"
        run={() => send({ type: 'allow-code' })}
      />
      {uploads.value.master && (
        <p class="alert note" role="status">
          Copying {uploads.value.master.name}… {Math.round(100 * uploads.value.master.share)}%
        </p>
      )}
      {tasks.value.map(({ id, label, percent }) => (
        <Note key={id} dismissal="Cancel" onDismiss={() => send({ type: 'cancel', task: id })}>
          {label}… {percent}%<progress aria-label={label} max={100} value={percent} />
        </Note>
      ))}
    </>
  );
}
