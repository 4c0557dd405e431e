import type { JSX } from 'preact';
import {
  BINDING_FIELDS,
  describeInput,
  isMidi,
  type Binding,
  type Input,
} from '../../../app/model/control/binding';
import { writeMap } from '../../../app/model/control/map-file';
import { scaleOf } from '../../../app/model/control/scale';
import { EXTENSIONS } from '../../../app/model/file-names';
import { integer, range, type Params } from '../../../app/model/params';
import { FACTORY_MAPS } from '../../../presets/maps';
import { Fields } from '../controls/field';
import { Icon } from '../controls/icon';
import { PickList } from '../controls/pick-list';
import { TextField } from '../controls/text-field';
import { download, pickFile } from '../files';
import { bindings, isRemote, send, showName, table } from '../session';
import { chosen, openMenuBelow, pickingToLearn, type MenuItem } from '../view';

const mapsMenu = (): MenuItem[] => [
  ...(isRemote ? [] : [{ label: 'Import a map…', run: () => pickFile('a', EXTENSIONS.document) }]),
  {
    label: 'Export these bindings…',
    run: () => download(`${showName.value} map.json`, writeMap(showName.value, bindings.value)),
  },
  { label: 'Remove them all', run: () => send({ type: 'clear-bindings' }) },
  { label: 'Factory maps' },
  ...Object.keys(FACTORY_MAPS).map((name) => ({
    label: name,
    run: () => send({ type: 'factory-map', name }),
  })),
];

export function BindingsPanel(): JSX.Element {
  const index = Math.min(chosen.binding.value, bindings.value.length - 1);
  const binding = bindings.value[index];
  return (
    <>
      <section aria-label="Bindings">
        <div class="heading">
          <h2>Bindings</h2>
          <button
            aria-pressed={pickingToLearn.value}
            title="Click a control, then move a knob or press a pad or a key"
            onClick={() => (pickingToLearn.value = !pickingToLearn.value)}
          >
            Learn
          </button>
          <button
            aria-haspopup="menu"
            title="Ready-made bindings for a controller, and import and export"
            onClick={(event) => openMenuBelow(event.currentTarget, mapsMenu)}
          >
            Maps <Icon name="down" />
          </button>
        </div>
        <PickList
          name="Bindings"
          rows={bindings.value.map(({ input, target }) => [describeInput(input), target])}
          chosen={index}
          hint="Right-click any control and choose Learn, or pick your controller under Maps."
          onChoose={(row) => (chosen.binding.value = row)}
          onRemove={(row) => send({ type: 'binding', index: row, binding: null })}
        />
      </section>
      <section aria-label="Binding">
        {binding ? (
          <BindingEditor binding={binding} index={index} />
        ) : (
          <p class="facts vacant">A binding’s mode and range are set here.</p>
        )}
      </section>
    </>
  );
}

const sent = (label: string, initial: number, end: string) =>
  range(-16_383, 16_383, { initial, digits: 2, label, help: `What the sender sends at the ${end}` });

function inputFields(input: Input): Params {
  if (isMidi(input))
    return { channel: integer(0, 16, { initial: 0, help: 'The MIDI channel. 0 takes any' }) };
  if (input.kind !== 'osc') return {};
  const argument = integer(0, 7, { initial: 0, help: "Which of the message's numbers, from 0" });
  return { low: sent('Sends', 0, 'bottom'), high: sent('Up to', 1, 'top'), argument };
}

function BindingEditor({
  binding,
  index,
}: {
  readonly binding: Binding;
  readonly index: number;
}): JSX.Element {
  const change = (fields: object): void =>
    send({ type: 'binding', index, binding: { ...binding, ...fields } });
  const changeInput = (fields: object): void => change({ input: { ...input, ...fields } });
  const { input, mode, target } = binding;
  const param = table.value.get(target);
  const scale = param && param.type !== 'trigger' && param.type !== 'toggle' ? scaleOf(param) : undefined;
  const { step, takeover, curve, feedback, ...always } = BINDING_FIELDS;
  const fields: Params = {
    ...always,
    ...(scale && {
      min: {
        ...scale,
        initial: scale.min,
        fires: false,
        label: 'From',
        help: 'The value at the bottom, or when off',
      },
      max: {
        ...scale,
        initial: scale.max,
        fires: false,
        label: 'To',
        help: 'The value at the top, or when on',
      },
    }),
    ...(mode === 'absolute' && { curve, takeover }),
    ...((mode === 'step' || mode.startsWith('relative')) && { step }),
    ...((isMidi(input) || input.kind === 'osc') && { feedback }),
  };
  return (
    <div class="controls">
      <Fields params={fields} values={binding} onChange={change} />
      <Fields params={inputFields(input)} values={input} onChange={changeInput} />
      {isMidi(input) && (
        <TextField
          name="MIDI port"
          label="Port"
          placeholder="any"
          value={input.port}
          onCommit={(port) => changeInput({ port })}
        />
      )}
    </div>
  );
}
