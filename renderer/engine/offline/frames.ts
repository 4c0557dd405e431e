import { InputError, messageOf } from '../../../app/model/errors';
import type { Music } from '../../../app/model/music';
import { readValue } from '../../../app/model/params';
import type { Signal, SourceReport } from '../../../app/model/protocol';
import type { Show } from '../../../app/model/show';
import { awaitsDeclaration, paramAt, paramTable } from '../../../app/model/table';
import { catalog } from '../../../shaders/catalog';
import type { Engine } from '../engine';
import type { Gpu } from '../gl/gpu';
import { createStandIn } from './stand-in';

export interface Shoot {
  readonly show: Show;
  readonly signals?: readonly Signal[];
  readonly frames: number;
  readonly fps: number;
  musicAt?(seconds: number): Partial<Music>;
}

function reportsOf(engine: Engine): SourceReport[] {
  const { sources, shaders } = engine.readings();
  return [...Object.values(sources), ...Object.values(shaders)];
}

/** What a program's parameters are is known only now, so a mistyped one could not be pointed out before. */
function strayValues(engine: Engine, show: Show): string[] {
  const table = paramTable(catalog, show, undefined, engine.declared);
  return Object.entries(show.values).flatMap(([address, value]) => {
    try {
      if (awaitsDeclaration(show, address)) readValue(address, paramAt(table, address), value);
      return [];
    } catch (error) {
      return messageOf(error);
    }
  });
}

/** Puts each frame on the canvas in turn, the first at time zero, and yields its number. */
export async function* shoot(
  gpu: Gpu,
  engine: Engine,
  { show, signals = [], frames, fps, musicAt }: Shoot,
): AsyncGenerator<number> {
  const host = createStandIn(engine, show);
  engine.follow(show);
  await engine.settled();
  for (const signal of signals) engine.signal(signal);

  for (let index = 0; index < frames; index++) {
    const music = host.musicAt(index / fps, musicAt?.(index / fps));
    for (const address of engine.advance(index === 0 ? 0 : 1 / fps, music)) host.fire(address);
    if (host.conduct()) {
      // What a cue has brought is shown from its own start, in this same frame.
      await engine.settled();
      engine.advance(0, { ...music, heard: { ...music.heard, hits: [] } });
    }
    await engine.settled();
    const { pictures, painter } = engine.compose();
    engine.present(pictures.master, painter);
    if (gpu.lost)
      throw new InputError(
        'The graphics driver gave up, most likely for lack of memory. Try a smaller --size.',
      );
    const { problem, at } = reportsOf(engine).find((report) => report.problem) ?? {};
    if (problem) throw new InputError(problem, at?.line, at?.file);
    yield index;
  }
}

export const warningsOf = (engine: Engine, show: Show): string[] => [
  ...reportsOf(engine).flatMap(({ notes = [] }) => notes),
  ...strayValues(engine, show),
];
