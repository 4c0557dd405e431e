import { assign, AUTO_FADE } from '../../../app/model/assign';
import { InputError } from '../../../app/model/errors';
import type { Music } from '../../../app/model/music';
import type { Signal } from '../../../app/model/protocol';
import { DEFAULT_SETTINGS } from '../../../app/model/settings';
import type { Show } from '../../../app/model/show';
import { paramTable } from '../../../app/model/table';
import { catalog } from '../../../shaders/catalog';
import type { Engine } from '../engine';
import type { Gpu } from '../gl/gpu';

export interface Shoot {
  readonly show: Show;
  readonly signals?: readonly Signal[];
  readonly frames: number;
  readonly fps: number;
  musicAt?(seconds: number): Partial<Music>;
}

/** Puts each frame on the canvas in turn, the first at time zero, and yields its number. */
export async function* shoot(
  gpu: Gpu,
  engine: Engine,
  { show, signals = [], frames, fps, musicAt }: Shoot,
): AsyncGenerator<number> {
  let playing = show;
  engine.follow(show);
  await engine.settled();
  for (const signal of signals) engine.signal(signal);

  for (let index = 0; index < frames; index++) {
    for (const address of engine.advance(index === 0 ? 0 : 1 / fps, musicAt?.(index / fps))) {
      // There is no host here to start a fade that a modulator has fired.
      if (address !== AUTO_FADE) continue;
      const outcome = assign(
        paramTable(catalog, playing),
        { show: playing, settings: DEFAULT_SETTINGS },
        address,
        true,
      );
      engine.follow((playing = outcome.show));
      for (const signal of outcome.signals) engine.signal(signal);
    }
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
