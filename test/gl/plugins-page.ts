/** The browser half of the plugin tests: one source on its own, to tell things to and ask. */
import { SILENCE } from '../../app/model/audio/features';
import { looseValuesAt } from '../../app/model/declared';
import { NO_MUSIC } from '../../app/model/music';
import type { Params } from '../../app/model/params';
import { under, type Values } from '../../app/model/show';
import { createGpu } from '../../renderer/engine/gl/gpu';
import { loadPlugin } from '../../renderer/engine/sources/plugin/plugin';
import { withToken } from '../../renderer/link';
import { catalog } from '../../shaders/catalog';

export interface Step {
  set?: Values;
  fire?: string;
  react?: boolean;
  beat?: number;
  /** Of every bin of the spectrum. */
  level?: number;
}

const gpu = createGpu();

/** Plays a frame for each step. Gives what the plugin declared, and what it put in its global `seen`. */
async function probe(path: string, steps: Step[]) {
  let stored: Values = {};
  const valuesOf = (params: Params) => looseValuesAt(under('', stored), '', params);
  const source = await loadPlugin(
    { kind: 'plugin', path },
    {
      gpu,
      catalog,
      live: false,
      mediaUrl: (file) => withToken('/media', { path: file }),
      deck: 'a',
      size: { width: 200, height: 100 },
      seed: 1,
      values: {},
      valuesOf,
    },
  );
  const declaration = source.declaration!;
  const seen = [];
  for (const { set, fire, react = false, beat = 0, level = 0 } of steps) {
    stored = { ...stored, ...set };
    if (fire) source.fire!(fire, {});
    const heard = { ...SILENCE, spectrum: SILENCE.spectrum.map(() => level) };
    const moment = { music: { ...NO_MUSIC, beat, heard }, level: 1, listenedTo: false, react };
    source.advance(1 / 60, valuesOf(declaration.params), moment);
    await source.settled!();
    seen.push(JSON.parse(JSON.stringify(Reflect.get(frames[0], 'seen') ?? null)));
  }
  const { problem } = source.report();
  source.dispose();
  return { ...declaration, files: source.files, seen, problem, windowsLeft: frames.length };
}

Object.assign(globalThis, { probe });
export type Probe = typeof probe;
