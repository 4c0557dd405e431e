/** Works out each frame's values: what is stored, then what is gliding, then what the modulators add. */
import { createModulation } from '../../app/model/control/modulation';
import type { Music } from '../../app/model/music';
import type { Show, Values } from '../../app/model/show';
import type { ParamTable } from '../../app/model/table';
import { createGlides, type Glides } from './glides';

export interface Motion {
  readonly glide: Glides['start'];
  /** Gives the triggers that fire in this frame. */
  advance(stored: Show, table: ParamTable, delta: number, music: Music): readonly string[];
  /** The parameters that are away from their stored value. */
  readonly values: Values;
}

export function createMotion(): Motion {
  const [glides, modulation] = [createGlides(), createModulation()];
  let modulated: Motion['values'] = {};

  return {
    glide: glides.start,
    advance(stored, table, delta, music) {
      glides.advance(delta, stored.values, table);
      const base = stored.modulators.length > 0 ? { ...stored.values, ...glides.values } : stored.values;
      const { values, fired } = modulation.advance(stored.modulators, table, base, delta, music);
      // A playhead goes where it is told only when it is fired.
      const scrubbed = Object.keys(values).filter((address) => {
        const param = table.get(address);
        return param?.type === 'range' && param.fires && values[address] !== modulated[address];
      });
      modulated = values;
      return [...fired, ...scrubbed];
    },
    get values() {
      return { ...glides.values, ...modulated };
    },
  };
}
