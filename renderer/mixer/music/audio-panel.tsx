import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { EXTENSIONS, fileName } from '../../../app/model/file-names';
import { AUDIO_PARAMS } from '../../../app/model/music';
import { Alert } from '../controls/alert';
import { Control, controlsOf } from '../controls/control';
import { Icon } from '../controls/icon';
import { pickFile } from '../files';
import { useDerived, useStored } from '../hooks';
import { Scrubber } from '../panels/transport';
import { meters, select, send, settings } from '../session';

const audio = controlsOf('/audio', AUDIO_PARAMS, 'Audio');
const inputs = select(({ status }) => status.audioInputs);

export function AudioPanel(): JSX.Element {
  const source = useStored('/audio/source', AUDIO_PARAMS.source);
  const problem = useDerived(() => meters.value?.audio?.problem, []);
  return (
    <section aria-label="Audio">
      <div class="heading">
        <h2>Audio</h2>
        <Control {...audio('source')} />
      </div>
      {source === 'off' && <p class="facts">Choose what to listen to, or drop an audio file on the mixer.</p>}
      {source === 'input' && <InputPicker />}
      {source === 'file' && <FilePlayer />}
      {problem && <Alert text={problem} />}
      <div class="controls thirds">
        {(['gain', 'gate', 'normalise'] as const).map((name) => (
          <Control key={name} {...audio(name)} />
        ))}
      </div>
    </section>
  );
}

function InputPicker(): JSX.Element {
  const { audioInput } = settings.value;
  useEffect(() => send({ type: 'find-devices', kind: 'audio' }), []);
  return (
    <label class="control choice">
      <span>Input</span>
      <select
        aria-label="Sound input"
        value={audioInput}
        onChange={({ currentTarget }) =>
          send({ type: 'settings', settings: { audioInput: currentTarget.value } })
        }
      >
        {[...new Set(['', ...inputs.value, audioInput])].map((label) => (
          <option key={label} value={label}>
            {label || "the system's choice"}
          </option>
        ))}
      </select>
    </label>
  );
}

function FilePlayer(): JSX.Element {
  const { audioFile } = settings.value;
  const playing = useStored('/audio/play', AUDIO_PARAMS.play);
  return (
    <>
      <div class="controls thirds">
        <button
          class="source-picker"
          title={audioFile}
          onClick={() => pickFile('a', [...EXTENSIONS.audio, 'json'])}
        >
          <span>{fileName(audioFile) || 'Choose a file…'}</span>
        </button>
        <Control {...audio('volume')} />
        <Control {...audio('loop')} />
      </div>
      <div class="transport single">
        <Control {...audio('play')}>
          <Icon name={playing ? 'pause' : 'play'} />
        </Control>
        <Scrubber {...audio('position')} duration={() => meters.value?.audio?.duration} />
      </div>
    </>
  );
}
