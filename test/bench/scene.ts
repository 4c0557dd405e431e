/** Times scenes of 3 and of 30 still layers under a moving one, in turns. It runs in the browser. */
import { showFromData } from '../../app/model/show-file';
import { createEngine } from '../../renderer/engine/engine';
import { bindForReading } from '../../renderer/engine/gl/context';
import { createGpu } from '../../renderer/engine/gl/gpu';
import { catalog } from '../../shaders/catalog';

const FRAMES_A_ROUND = 16;

const gpu = createGpu();
const median = (times: number[]) => Number([...times].sort((x, y) => x - y)[times.length >> 1].toFixed(2));

const STILL = [
  { type: 'gradient', blend: 'overlay', opacity: 0.6 },
  { text: 'STILL', glow: 1 },
  { shape: 'rectangle', corner: 30, count: 3, blend: 'difference', effects: { blur: {} } },
];

async function play(count: number) {
  const still = Array.from({ length: count }, (_, index) => ({
    ...STILL[index % STILL.length],
    rotation: 11 * index,
  }));
  const url = URL.createObjectURL(
    new Blob([JSON.stringify({ layers: [...still, { text: 'MOVING', spin: 40 }] })]),
  );
  const engine = createEngine({ gpu, catalog, live: false, mediaUrl: () => url });
  engine.follow(showFromData(catalog, { sources: { a: { kind: 'scene', path: '/bench.scene' } } }).show);
  await engine.settled();
  const { problem } = engine.readings().sources.a;
  if (problem) throw new Error(problem);

  return () => {
    const start = performance.now();
    engine.advance(1 / 60);
    const { pictures, painter } = engine.compose();
    engine.present(pictures.master, painter);
    bindForReading(gpu.gl, null);
    gpu.gl.readPixels(0, 0, 1, 1, gpu.gl.RGBA, gpu.gl.UNSIGNED_BYTE, new Uint8Array(4));
    return performance.now() - start;
  };
}

export async function runSceneBench(rounds: number) {
  const scenes = [await play(3), await play(30)];
  for (const frame of [...scenes, ...scenes]) frame();
  const times: number[][] = [[], []];
  for (let count = 0; count < rounds * FRAMES_A_ROUND; count++)
    scenes.forEach((frame, index) => times[index].push(frame()));
  const [few, many] = times.map(median);
  return { name: 'scene', msWith3: few, msWith30: many, ratio: Number((many / few).toFixed(2)) };
}

Object.assign(globalThis, { sceneBench: runSceneBench });
