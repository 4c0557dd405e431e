/** In a page: sketches on the real engine, and in hydra-synth to compare with. Nothing of this ships. */
import { SILENCE, type Heard } from '../../app/model/audio/features';
import { createRandom } from '../../app/model/random';
import type { Values } from '../../app/model/show';
import { showFromData } from '../../app/model/show-file';
import { sourceForFile } from '../../app/model/source';
import { createEngine } from '../../renderer/engine/engine';
import { bindForReading } from '../../renderer/engine/gl/context';
import { createGpu } from '../../renderer/engine/gl/gpu';
import { withToken } from '../../renderer/link';
import { catalog } from '../../shaders/catalog';
import { countCalls } from './gl-calls';

export const gpu = createGpu();
export const calls = countCalls(gpu.gl);

const SEED = 1;

function read(gl: WebGLRenderingContext, width: number, height: number) {
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

export function openOurs(width: number, height: number, { live = false, folder = '' } = {}) {
  const drafts = new Map<string, string>();
  const mediaUrl = (path: string) => drafts.get(path) ?? withToken('/media', { path });
  const engine = createEngine({ gpu, catalog, live, mediaUrl });
  let show = showFromData(catalog, {
    values: { '/render/width': width, '/render/height': height, '/master/seed': SEED },
  }).show;
  let revisions: Record<string, number> = {};

  async function follow(changes: Partial<typeof show>) {
    show = { ...show, ...changes };
    engine.follow(show, { decks: { a: { loading: null }, b: { loading: null } }, revisions } as never);
    await engine.settled();
  }

  return {
    engine,
    /** As an edit of the file that is on the deck, if there is one. */
    run(code: string, deck: 'a' | 'b' = 'a') {
      const path = `${folder}/${deck}.hydra`;
      drafts.set(path, URL.createObjectURL(new Blob([code])));
      revisions = { ...revisions, [path]: (revisions[path] ?? 0) + 1 };
      return follow({ sources: { ...show.sources, [deck]: sourceForFile(path) } });
    },
    set: (values: Values) => follow({ values: { ...show.values, ...values } }),
    frame(seconds: number, heard: Heard = SILENCE) {
      engine.advance(seconds, { heard });
      const { pictures, painter } = engine.compose();
      engine.present(pictures.master, painter);
    },
    /** From the bottom up. Reading waits for the frame to be finished. */
    pixels(across = width, up = height) {
      bindForReading(gpu.gl, null);
      return read(gpu.gl, across, up);
    },
    report: () => engine.readings().sources.a,
    close: () => follow({ sources: { a: null, b: null } }),
  };
}

let library: Promise<string> | undefined;

/** It makes globals and never frees anything, so each gets a window. `path` is its build for browsers. */
export async function openTheirs(width: number, height: number, path: string) {
  library ??= fetch(withToken('/media', { path })).then((response) => response.text());
  const frame = document.body.appendChild(document.createElement('iframe'));
  const globals = frame.contentWindow as Window & typeof globalThis;
  Object.assign(globals, { global: globals, innerWidth: width, innerHeight: height });
  globals.navigator.mediaDevices.getUserMedia = () => new Promise(() => {});
  globals.eval(await library);
  const canvas = Object.assign(globals.document.createElement('canvas'), { width, height });
  globals.document.body.append(canvas);
  const Hydra = Reflect.get(globals, 'Hydra') as new (options: object) => { tick(ms: number): void };
  const hydra = new Hydra({ canvas, autoLoop: false, enableStreamCapture: false, precision: 'highp' });
  const gl = canvas.getContext('webgl')!;
  globals.Math.random = createRandom(SEED);
  return {
    run: (code: string) => globals.eval(`(async () => {${code}\n})()`) as Promise<void>,
    frame: (seconds: number) => hydra.tick(1000 * seconds),
    pixels: (across = width, up = height) => read(gl, across, up),
    close() {
      gl.getExtension('WEBGL_lose_context')!.loseContext();
      frame.remove();
    },
  };
}

/** Of red, green and blue, in levels of 255. */
export function meanError(ours: Uint8Array, theirs: Uint8Array) {
  const total = ours.reduce((sum, level, at) => sum + (at % 4 === 3 ? 0 : Math.abs(level - theirs[at])), 0);
  return total / (0.75 * ours.length);
}
