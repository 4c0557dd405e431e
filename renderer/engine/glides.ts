import { lerp } from '../../app/model/math';

/** Parameters on their way to their stored value. The store holds only the destination. */
export interface Glides {
  start(address: string, from: number, seconds: number): void;
  advance(delta: number, stored: (address: string) => number): void;
  readonly values: Readonly<Record<string, number>>;
}

export function createGlides(): Glides {
  const glides = new Map<string, { from: number; seconds: number; elapsed: number }>();
  const values: Record<string, number> = {};

  function end(address: string): void {
    glides.delete(address);
    delete values[address];
  }

  return {
    values,
    start(address, from, seconds) {
      if (seconds <= 0) return end(address);
      // Turning back halfway starts from where the picture is.
      values[address] ??= from;
      glides.set(address, { from: values[address], seconds, elapsed: 0 });
    },
    advance(delta, stored) {
      for (const [address, glide] of glides) {
        glide.elapsed += delta;
        if (glide.elapsed >= glide.seconds - 1e-9) end(address);
        else values[address] = lerp(glide.from, stored(address), glide.elapsed / glide.seconds);
      }
    },
  };
}
