/** vizcore's OSC addresses, so that a layout made for it plays Moshdeck too. */
import { InputError } from '../../model/errors';
import type { OscMessage } from './osc-codec';

export interface VizcoreActions {
  /** Throws an `InputError` if nothing has the name. */
  launch(name: string): void;
  declareGlobal(name: string): void;
}

const SAME = new Map([
  ['tap', '/tempo/tap'],
  ['live/blackout', '/master/blackout'],
  ['live/freeze', '/master/freeze'],
]);

const switched = (address: string, on: boolean): OscMessage => ({
  address,
  types: on ? 'T' : 'F',
  args: [on],
});

/** The messages of ours that one of vizcore's means, or nothing if it is not one of them. */
export function fromVizcore(
  message: OscMessage,
  { launch, declareGlobal }: VizcoreActions,
): OscMessage[] | undefined {
  const [, name] = /^\/vizcore\/(.+)$/.exec(message.address) ?? [];
  if (name === undefined) return undefined;
  const at = (address: string): OscMessage => ({ ...message, address });
  const [first] = message.args;
  // A button sends 0 when it is let go.
  const pressed = (...messages: OscMessage[]): OscMessage[] =>
    first === 0 || first === false ? [] : messages;

  const same = SAME.get(name);
  if (same) return [first === undefined ? switched(same, true) : at(same)];
  if (name.startsWith('global/')) {
    declareGlobal(name.slice('global/'.length));
    return [at(`/${name}`)];
  }
  switch (name) {
    case 'bpm':
      return [at('/tempo/bpm'), switched('/tempo/lock', true)];
    case 'bpm_unlock':
      return pressed(switched('/tempo/lock', false));
    case 'transport/play':
    case 'transport/stop':
      return [switched('/audio/play', name.endsWith('play'))];
    case 'scene':
      if (typeof first !== 'string') throw new InputError('a scene is named by text.');
      launch(first);
      return [];
    default:
      return undefined;
  }
}
