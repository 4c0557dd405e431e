import { InputError, suggestion } from '../../app/model/errors';
import { factoryName, factoryPath } from '../../app/model/scene/factory';
import type { SourceOf } from '../../app/model/source';
import ambient from './ambient.scene';
import drumAndBass from './drum-and-bass.scene';
import festival from './festival.scene';
import hipHop from './hip-hop.scene';
import industrial from './industrial.scene';
import pop from './pop.scene';
import synthwave from './synthwave.scene';
import techno from './techno.scene';

const TEXTS = new Map(
  Object.entries({
    techno,
    'drum-and-bass': drumAndBass,
    ambient,
    'hip-hop': hipHop,
    pop,
    synthwave,
    industrial,
    festival,
  }),
);

export const SCENE_NAMES = [...TEXTS.keys()];

export function factoryScene(name: string): SourceOf<'scene'> {
  if (TEXTS.has(name)) return { kind: 'scene', path: factoryPath(name) };
  const hint = suggestion(name, SCENE_NAMES) || ` There are ${SCENE_NAMES.join(', ')}.`;
  throw new InputError(`There is no built-in scene called "${name}".${hint}`);
}

/** Nothing for the path of a real file. */
export function factoryText(path: string): string | undefined {
  const name = factoryName(path);
  return name === undefined ? undefined : factoryScene(name) && TEXTS.get(name);
}
