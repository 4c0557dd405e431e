/** Times the engine and Canvas 2D in turns, so that both meet the same machine. */
import { showFromData } from '../../app/model/show-file';
import { createEngine } from '../../renderer/engine/engine';
import { bindForReading } from '../../renderer/engine/gl/context';
import { createGpu } from '../../renderer/engine/gl/gpu';
import { catalog } from '../../shaders/catalog';
import { countCalls } from '../support/gl-calls';
import {
  BANDS,
  copyBaseline,
  glitchBaseline,
  HEIGHT,
  HISTORY_FRAMES,
  mixBaseline,
  TILES,
  WIDTH,
} from './baselines';

const FRAMES_A_ROUND = 8;

const gpu = createGpu();
const calls = countCalls(gpu.gl);
const median = (times: number[]) => [...times].sort((x, y) => x - y)[times.length >> 1];
const round = (value: number) => Number(value.toFixed(2));

function still(hue: number) {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true })!;
  const sweep = context.createConicGradient(0, WIDTH / 2, HEIGHT / 2);
  for (let stop = 0; stop <= 12; stop++)
    sweep.addColorStop(stop / 12, `hsl(${hue + 90 * stop} 70% ${30 + 40 * (stop % 2)}%)`);
  Object.assign(context, { fillStyle: sweep }).fillRect(0, 0, WIDTH, HEIGHT);
  return context.canvas.convertToBlob();
}

const on = (deck: string, effect: string, values: object = {}) =>
  Object.fromEntries(
    Object.entries({ on: true, ...values }).map(([name, value]) => [
      `/deck/${deck}/fx/${effect}/${name}`,
      value,
    ]),
  );

const filters = (deck: string, frame: number) => ({
  ...on(deck, 'brightness', { amount: 1.2 }),
  ...on(deck, 'contrast', { amount: 1.3 }),
  ...on(deck, 'hue-rotate', { amount: 1 + (frame % 300) }),
  ...on(deck, 'saturate', { amount: 1.5 }),
});

/** A grid of 8 by 4 with one tile a cell, picked anew on every frame. */
const GLITCH = {
  ...on('a', 'trails', { layers: 2 }),
  ...on('a', 'scanlines', { bands: BANDS.count, height: BANDS.height }),
  ...on('a', 'tiles', { block: TILES.side, size: 1, amount: 1, gap: 0, smear: 0, jitter: 0, rate: 60 }),
  ...on('a', 'feedback'),
};

async function engineFor(stills: Blob[], valuesAt: (frame: number) => object) {
  const urls = stills.map((blob) => URL.createObjectURL(blob));
  const engine = createEngine({ gpu, catalog, live: false, mediaUrl: (path) => urls[parseInt(path)] });
  const sources = { a: { kind: 'image', path: '0.png' }, b: { kind: 'image', path: '1.png' } };
  const { show } = showFromData(catalog, { sources });
  engine.follow(show);
  await engine.settled();
  return (frame: number) => {
    const values = { ...valuesAt(frame) };
    calls.reset();
    const start = performance.now();
    engine.follow({ ...show, values });
    engine.advance(1 / 60);
    const { pictures, painter } = engine.compose();
    engine.present(pictures.master, painter);
    const js = performance.now() - start;
    const counts = calls.counts();
    bindForReading(gpu.gl, null);
    gpu.gl.readPixels(0, 0, 1, 1, gpu.gl.RGBA, gpu.gl.UNSIGNED_BYTE, new Uint8Array(4));
    return { js, ...counts };
  };
}

async function race(
  name: string,
  ours: Awaited<ReturnType<typeof engineFor>>,
  theirs: (frame: number) => void,
  rounds: number,
) {
  let frame = 0;
  while (frame < HISTORY_FRAMES) ours(frame++);
  for (let warm = 0; warm < FRAMES_A_ROUND; warm++) theirs(warm);

  const [times, baselineTimes, frames]: [number[], number[], ReturnType<typeof ours>[]] = [[], [], []];
  const time = (into: number[], work: () => void) => {
    for (let count = 0; count < FRAMES_A_ROUND; count++) {
      const start = performance.now();
      work();
      into.push(performance.now() - start);
    }
  };
  for (let turn = 0; turn < rounds; turn++) {
    time(times, () => frames.push(ours(frame++)));
    time(baselineTimes, () => theirs(frame++));
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const total = (key: 'js' | 'created' | 'blockingReads') => frames.reduce((sum, each) => sum + each[key], 0);
  return {
    name,
    ms: round(median(times)),
    baselineMs: round(median(baselineTimes)),
    ratio: round(median(baselineTimes) / median(times)),
    jsMs: round(total('js') / frames.length),
    created: total('created'),
    blockingReads: total('blockingReads'),
  };
}

export async function runBench(rounds: number) {
  const stills = [await still(0), await still(140)];
  const [a, b] = await Promise.all(stills.map((blob) => createImageBitmap(blob)));
  const mix = (frame: number) => ({
    ...filters('a', frame),
    ...filters('b', frame),
    '/mixer/blend': 'overlay',
    '/mixer/crossfade': 0.5,
  });
  const [mixing, glitching] = [await engineFor(stills, mix), await engineFor(stills, () => GLITCH)];
  const results = [
    await race('copy', await engineFor(stills, () => ({})), copyBaseline(a), rounds),
    await race('mix', mixing, mixBaseline(a, b), rounds),
    await race('glitch', glitching, glitchBaseline(a), rounds),
    await race('mix-tuned-baseline', mixing, mixBaseline(a, b, true), rounds),
    await race('glitch-tuned-baseline', glitching, glitchBaseline(a, true), rounds),
  ];
  return {
    renderer: gpu.renderer,
    results: results.map((result) => ({ ...result, copies: round(result.ms / results[0].ms) })),
  };
}

export type Result = Awaited<ReturnType<typeof runBench>>['results'][number];

Object.assign(globalThis, { bench: runBench });
