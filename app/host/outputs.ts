import { InputError } from '../model/errors';
import type { Command } from '../model/protocol';
import { outputPath } from '../model/rig';
import { MAX_OUTPUTS, newOutput } from '../model/settings';
import { filterValues } from '../model/show';
import type { Store } from './store';

type OutputCommand = Extract<Command, { type: 'output' | `${string}-output` }>;

export function commandOutputs(store: Store, command: OutputCommand): void {
  const { settings } = store.state;
  const { outputs } = settings;
  if (command.type === 'add-output') {
    if (outputs.length === MAX_OUTPUTS) throw new InputError(`There can be at most ${MAX_OUTPUTS} outputs.`);
    let id = 1;
    while (outputs.some((output) => output.id === id)) id++;
    const next = { ...settings, outputs: [...outputs, newOutput(id)] };
    return store.update({ settings: next }, { type: 'output', output: id, open: true });
  }

  const id = command.output;
  if (!outputs.some((output) => output.id === id)) throw new InputError(`There is no output ${id}.`);
  if (command.type === 'output') {
    // Noted at once, since an engine that crashes now never reports it.
    const others = store.state.status.closedOutputs.filter((closed) => closed !== id);
    return store.update({ status: { closedOutputs: command.open ? others : [...others, id] } }, command);
  }
  if (command.type === 'place-output') {
    const placed = outputs.map((output) => (output.id === id ? { ...output, ...command.placement } : output));
    return store.update({ settings: { ...settings, outputs: placed } });
  }
  if (outputs.length === 1) throw new InputError('The last output can be closed, but not removed.');
  const values = filterValues(settings.values, (address) => !address.startsWith(`${outputPath(id)}/`));
  const next = { ...settings, values, outputs: outputs.filter((output) => output.id !== id) };
  store.update({ settings: next }, { type: 'output', output: id, open: false });
}

export function noteOpenOutputs(store: Store, open: readonly number[]): void {
  const { openOutputs, closedOutputs } = store.state.status;
  const closed = [...new Set([...closedOutputs, ...openOutputs])].filter((id) => !open.includes(id));
  store.update({ status: { openOutputs: open, closedOutputs: closed } });
}
