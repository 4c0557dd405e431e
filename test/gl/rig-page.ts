/** The browser half of the pixel tests: the real engine, and Canvas 2D to compare it with. */
import { assign } from '../../app/model/assign';
import { SILENCE, type Features } from '../../app/model/audio/features';
import type { Value } from '../../app/model/params';
import { DEFAULT_SETTINGS } from '../../app/model/settings';
import { emptyShow, type ChainId, type Show } from '../../app/model/show';
import { showFromData } from '../../app/model/show-file';
import { sourceForFile } from '../../app/model/source';
import { paramTable } from '../../app/model/table';
import { createEngine } from '../../renderer/engine/engine';
import { bindForReading } from '../../renderer/engine/gl/context';
import { createGpu } from '../../renderer/engine/gl/gpu';
import { withToken } from '../../renderer/link';
import { catalog } from '../../shaders/catalog';
import { countCalls } from '../support/gl-calls';

export interface Take {
  /** A file, or the name of a visual. */
  a?: string;
  b?: string;
  set?: Record<string, Value>;
  chains?: Partial<Record<ChainId, string[]>>;
  shaders?: Show['shaders'];
  size?: [number, number];
  frames?: number;
  fps?: number;
  scale?: number;
  /** Compiles in the background, as the live engine does. */
  live?: boolean;
  /** Heard in every frame. */
  sound?: { features?: Partial<Features>; spectrum?: number[]; waveform?: number[] };
  /** What happens just before the frame with this number. */
  at?: Record<number, { set?: Record<string, Value>; a?: string; loseContext?: boolean; skip?: number }>;
}

export interface Drawing {
  file: string;
  operation?: GlobalCompositeOperation;
  filter?: string;
}

const gpu = createGpu();
const calls = countCalls(gpu.gl);
const mediaUrl = (path: string) => withToken('/media', { path });
const sourceOf = (name?: string) =>
  !name ? null : name.includes('.') ? sourceForFile(name) : { kind: 'visual' as const, name };
const encode = (bytes: Uint8Array | Uint8ClampedArray) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

const heardOf = ({ features, spectrum, waveform }: NonNullable<Take['sound']>) => ({
  ...SILENCE,
  features: { ...SILENCE.features, ...features },
  spectrum: Uint8Array.from(spectrum ?? SILENCE.spectrum),
  waveform: Uint8Array.from(waveform ?? SILENCE.waveform),
});

function readCanvas() {
  const {
    gl,
    canvas: { width, height },
  } = gpu;
  const [flipped, data] = [new Uint8Array(4 * width * height), new Uint8Array(4 * width * height)];
  bindForReading(gl, null);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, flipped);
  for (let y = 0; y < height; y++)
    data.set(flipped.subarray(4 * width * y, 4 * width * (y + 1)), 4 * width * (height - 1 - y));
  return { width, height, data: encode(data) };
}

async function loseContext() {
  const extension = gpu.gl.getExtension('WEBGL_lose_context')!;
  const event = (type: string) =>
    new Promise((resolve) => gpu.canvas.addEventListener(type, () => setTimeout(resolve), { once: true }));
  extension.loseContext();
  await event('webglcontextlost');
  extension.restoreContext();
  await event('webglcontextrestored');
}

async function play({
  a,
  b,
  set = {},
  chains,
  shaders,
  size = [128, 72],
  frames = 1,
  fps = 60,
  scale,
  live = false,
  at = {},
  sound,
}: Take) {
  const engine = createEngine({ gpu, catalog, live, mediaUrl });
  const sources = { a: sourceOf(a), b: sourceOf(b) };
  const values = { '/render/width': size[0], '/render/height': size[1], ...set };
  const read = showFromData(catalog, { sources, chains, shaders, values });
  if (read.warnings.length > 0) throw new Error(read.warnings[0]);
  let show: Show = read.show;
  engine.follow(show);
  await engine.settled();

  const shots = [];
  for (let index = 0; index < frames; index++) {
    const event = at[index] ?? {};
    if (event.loseContext) await loseContext();
    if (event.a) engine.follow((show = { ...show, sources: { ...show.sources, a: sourceOf(event.a) } }));
    for (const [address, value] of Object.entries(event.set ?? {})) {
      const outcome = assign(
        paramTable(catalog, show, undefined, engine.declared),
        { show, settings: DEFAULT_SETTINGS },
        address,
        value,
      );
      engine.follow((show = outcome.show));
      outcome.signals.forEach(engine.signal);
    }
    engine.advance(event.skip ?? (index === 0 ? 0 : 1 / fps), sound && { heard: heardOf(sound) });
    await engine.settled();
    calls.reset();
    const { pictures, painter } = engine.compose(scale);
    engine.present(pictures.master, painter);
    shots.push({
      ...calls.counts(),
      objects: gpu.tally.objects,
      ...readCanvas(),
      problem: engine.readings().sources.a.problem,
    });
  }

  engine.follow(emptyShow(catalog));
  engine.advance(60);
  engine.compose();
  return shots;
}

/** How many targets are left once the pool has had time to let go of the idle ones. */
function targetsLeft() {
  for (let frame = 0; frame < 1000; frame++) gpu.pool.endFrame();
  return gpu.pool.count;
}

async function canvas2d(drawings: Drawing[], [width, height] = [128, 72]) {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  for (const { file, operation = 'source-over', filter = 'none' } of drawings) {
    const image = await createImageBitmap(await (await fetch(mediaUrl(file))).blob());
    Object.assign(context, { globalCompositeOperation: operation, filter }).drawImage(image, 0, 0);
  }
  Object.assign(context, { globalCompositeOperation: 'destination-over', filter: 'none' }).fillRect(
    0,
    0,
    width,
    height,
  );
  return { width, height, data: encode(context.getImageData(0, 0, width, height).data) };
}

const rig = { play, canvas2d, targetsLeft };
Object.assign(globalThis, { rig });
export type Rig = typeof rig;
