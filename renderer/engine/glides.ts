import { toHex } from '../../app/model/control/scale';
import { lerp } from '../../app/model/math';
import { fitValue, toRgb, type Value } from '../../app/model/params';
import type { Glide } from '../../app/model/protocol';
import type { Values } from '../../app/model/show';
import type { ParamTable } from '../../app/model/table';

/** Parameters on their way to their stored value. The store holds only the destination. */
export interface Glides {
  start(glide: Glide, stored: Values): void;
  advance(delta: number, stored: Values, table: ParamTable): void;
  readonly values: Values;
}

function between(from: Value, to: Value, share: number): Value {
  if (typeof from === 'number') return lerp(from, Number(to), share);
  if (from === to || typeof from === 'boolean') return from;
  return toHex(toRgb(from).map((level, channel) => lerp(level, toRgb(String(to))[channel]!, share)));
}

export function createGlides(): Glides {
  const glides = new Map<string, Glide & { elapsed: number; stored: Value | undefined }>();
  const values: Record<string, Value> = {};

  function end(address: string): void {
    glides.delete(address);
    delete values[address];
  }

  return {
    values,
    start(glide, stored) {
      const { address } = glide;
      if (glide.seconds <= 0) return end(address);
      // Turning back halfway starts from where the picture is.
      values[address] ??= glide.from;
      glides.set(address, { ...glide, from: values[address], elapsed: 0, stored: stored[address] });
    },
    advance(delta, stored, table) {
      for (const [address, glide] of glides) {
        const param = table.get(address);
        glide.elapsed += delta;
        // A hand on the control takes over.
        if (!param || stored[address] !== glide.stored || glide.elapsed >= glide.seconds - 1e-9) end(address);
        else values[address] = fitValue(param, between(glide.from, glide.to, glide.elapsed / glide.seconds));
      }
    },
  };
}
