import { InputError } from '../../../app/model/errors';
import type { Signal } from '../../../app/model/protocol';
import type { Show } from '../../../app/model/show';
import type { Engine } from '../engine';
import type { Gpu } from '../gl/gpu';

export interface Shoot {
  readonly show: Show;
  readonly signals?: readonly Signal[];
  readonly frames: number;
  readonly fps: number;
}

/** Puts each frame on the canvas in turn, the first at time zero, and yields its number. */
export async function* shoot(
  gpu: Gpu,
  engine: Engine,
  { show, signals = [], frames, fps }: Shoot,
): AsyncGenerator<number> {
  engine.follow(show);
  await engine.settled();
  for (const signal of signals) engine.signal(signal);

  for (let index = 0; index < frames; index++) {
    engine.advance(index === 0 ? 0 : 1 / fps);
    await engine.settled();
    const { pictures, painter } = engine.compose();
    engine.present(pictures.master, painter);
    if (gpu.lost)
      throw new InputError(
        'The graphics driver gave up, most likely for lack of memory. Try a smaller --size.',
      );
    const problem = Object.values(engine.readings().sources).find((report) => report.problem)?.problem;
    if (problem) throw new InputError(problem);
    yield index;
  }
}
