import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { fileName } from '../../../app/model/file-names';
import { Alert, Note } from '../controls/alert';
import { EditorForm } from '../editor/new-menu';
import { useDerived } from '../hooks';
import { PerformancePanel } from '../outputs/performance-panel';
import { isRemote, learning, linkStatus, meters, refusal, select, send, status } from '../session';
import { ShelfNotices } from '../shelf/notices';
import { PathPrompt } from '../shelf/paths';
import { drawer, pickingToLearn } from '../view';

const LINK_TROUBLE = {
  lost: 'Moshdeck is not answering. Trying again…',
  refused: isRemote
    ? 'This device is no longer paired. Scan the new code.'
    : 'Moshdeck has restarted with another token. Open the address that it printed.',
};

/** How long good news stays. */
const GLANCE_MS = 5000;

const lastSaved = select((all) => all.status.saved);

/** Messages that belong to no deck. */
export function Notices(): JSX.Element {
  return (
    <div class="notices">
      {linkStatus.value !== 'open' && <Alert text={LINK_TROUBLE[linkStatus.value]} />}
      {refusal.value && <Alert text={refusal.value} onDismiss={() => (refusal.value = undefined)} />}
      <SoundTrouble />
      <LearnPrompt />
      <ImportNotice />
      <SavedNotice />
      <ShelfNotices />
      <PathPrompt />
      <EditorForm />
      {status.value.notices.map(({ id, text }) => (
        <Alert key={id} text={text} onDismiss={() => send({ type: 'dismiss', what: id })} />
      ))}
      <PerformancePanel />
    </div>
  );
}

/** The Music drawer says it beside the input, so there it is not said twice. */
function SoundTrouble(): JSX.Element | null {
  const problem = useDerived(() => meters.value?.audio?.problem, []);
  const [dismissed, setDismissed] = useState(false);
  useEffect(() => setDismissed(false), [problem === undefined]);
  if (!problem || dismissed || drawer.value === 'music') return null;
  return <Alert text={problem} onDismiss={() => setDismissed(true)} />;
}

function LearnPrompt(): JSX.Element | null {
  if (!learning.value && !pickingToLearn.value) return null;
  function stop(): void {
    pickingToLearn.value = false;
    send({ type: 'learn', address: null });
  }
  const next = learning.value
    ? `Move a knob, or press a pad or a key, for ${learning.value}.`
    : 'Click a control to learn it.';
  return <Note onDismiss={stop}>{next} Esc stops.</Note>;
}

/** The Outputs drawer says it beside the recorder, so there it is not said twice. */
function SavedNotice(): JSX.Element | null {
  const path = lastSaved.value;
  const [seen, setSeen] = useState(path);
  useEffect(() => {
    const timer = setTimeout(() => setSeen(path), GLANCE_MS);
    return () => clearTimeout(timer);
  }, [path]);
  if (!path || path === seen || drawer.value === 'outputs') return null;
  return (
    <Note onDismiss={() => setSeen(path)}>
      <span title={path}>Saved {fileName(path)}</span>
    </Note>
  );
}

/** It stays only if it lists something that was left out. */
function ImportNotice(): JSX.Element | null {
  const { imported } = status.value;
  const dismiss = (): void => send({ type: 'dismiss', what: 'import' });
  useEffect(() => {
    if (imported?.notes.length !== 0) return;
    const timer = setTimeout(dismiss, GLANCE_MS);
    return () => clearTimeout(timer);
  }, [imported]);
  if (!imported) return null;
  return (
    <Note onDismiss={dismiss}>
      {imported.summary}
      <ul>
        {imported.notes.map((note, index) => (
          <li key={index}>{note}</li>
        ))}
      </ul>
    </Note>
  );
}
