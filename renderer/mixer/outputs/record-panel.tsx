import type { JSX } from 'preact';
import { fileName } from '../../../app/model/file-names';
import { RECORD_PARAMS } from '../../../app/model/rig';
import { Control, controlsOf } from '../controls/control';
import { TextField } from '../controls/text-field';
import { send, settings, status } from '../session';

const record = controlsOf('/record', RECORD_PARAMS);

export function RecordPanel(): JSX.Element {
  const { recording, recordFolder, saved } = status.value;
  return (
    <section aria-label="Recording">
      <div class="heading">
        <h2>Recording</h2>
        <Control {...record('on')} class="record" />
      </div>
      <TextField
        name="Folder for recordings and snapshots"
        label="Folder"
        value={settings.value.recordFolder}
        placeholder={recordFolder}
        onCommit={(text) => send({ type: 'settings', settings: { recordFolder: text } })}
      />
      <div class="pair">
        {(['format', 'sound', 'fps', 'snapshot'] as const).map((name) => (
          <Control key={name} {...record(name)} />
        ))}
      </div>
      <p class="facts" title={recording?.path ?? saved ?? undefined}>
        {recording
          ? `Writing ${fileName(recording.path)}, ${recording.megabytes} MB`
          : saved && `Saved ${fileName(saved)}`}
      </p>
    </section>
  );
}
