import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { COLOR_PARAMS, OUTPUT_PARAMS, outputPath } from '../../../app/model/rig';
import { Control } from '../controls/control';
import { send, settings } from '../session';
import { CornerPin } from './corner-pin';
import { OpenButton, Placement } from './placement';

const NAMES = ['shows', 'fit', 'card', ...Object.keys(COLOR_PARAMS)] as (keyof typeof OUTPUT_PARAMS)[];

export function WindowsPanel(): JSX.Element {
  const { outputs } = settings.value;
  const [index, setIndex] = useState(0);
  const output = outputs[index] ?? outputs.at(-1)!;
  const path = outputPath(output.id);

  return (
    <section class="windows" aria-label="Output windows">
      <div class="heading">
        <h2>Output windows</h2>
        {outputs.map(({ id }, at) => (
          <button
            key={id}
            aria-label={`Output ${id}`}
            title={`Shows the settings of output ${id}`}
            aria-pressed={id === output.id}
            onClick={() => setIndex(at)}
          >
            {id}
          </button>
        ))}
        <button
          title="Opens another output"
          onClick={() => (send({ type: 'add-output' }), setIndex(outputs.length))}
        >
          Add
        </button>
        <button
          title="Closes this output and forgets its settings"
          disabled={outputs.length === 1}
          onClick={() => send({ type: 'remove-output', output: output.id })}
        >
          Remove
        </button>
      </div>
      <div class="controls">
        <OpenButton output={output} />
        <Placement output={output} />
        {NAMES.map((name) => (
          <Control
            key={name}
            address={`${path}/${name}`}
            param={OUTPUT_PARAMS[name]}
            owner={`Output ${output.id}`}
          />
        ))}
        <button
          title="Undoes the corner pin and the colour correction"
          onClick={() => send({ type: 'reset', path })}
        >
          Reset
        </button>
      </div>
      <CornerPin path={path} />
    </section>
  );
}
