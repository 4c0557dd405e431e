import type { JSX } from 'preact';
import { select } from '../session';
import { drawer } from '../view';
import { sharing } from './share-panel';

const recordedSeconds = select(({ status }) => status.recording?.seconds);

/** Whether the picture is being shared and recorded, for a glance. A stray click here stops neither. */
export function Lamps(): JSX.Element {
  const { mix } = sharing.value;
  const seconds = recordedSeconds.value;
  const show = (): void => void (drawer.value = 'outputs');
  return (
    <>
      <button
        class={`lamp ${mix ? (mix.problem ? 'alarm' : 'lit') : ''}`}
        title={
          mix?.problem ?? (mix ? 'The mix is being shared' : 'The mix is not shared. Click for the settings')
        }
        onClick={show}
      >
        SHARE
      </button>
      <button
        class={`lamp ${seconds === undefined ? '' : 'alarm'}`}
        title="R starts and stops a recording. Click for the settings"
        onClick={show}
      >
        REC {seconds !== undefined && new Date(1000 * seconds).toISOString().slice(11, 19)}
      </button>
    </>
  );
}
