/** The browser half of the sketch tests. */
import { SILENCE } from '../../app/model/audio/features';
import type { Values } from '../../app/model/show';
import { calls, gpu, meanError, openOurs, openTheirs } from '../support/sketch-stage';

const [WIDTH, HEIGHT] = [64, 36];

/** Runs each sketch after the one before, in both, and gives how far their pictures differ. */
async function compare(sketches: string[], library: string) {
  const [ours, theirs] = [openOurs(WIDTH, HEIGHT), await openTheirs(WIDTH, HEIGHT, library)];
  const results = [];
  for (const code of sketches) {
    for (const side of [ours, theirs]) {
      await side.run(code);
      for (const seconds of [0.21, 0.13, 0.17]) side.frame(seconds);
    }
    const pixels = theirs.pixels();
    const lit = pixels.some((level, at) => at % 4 < 3 && level > 0);
    results.push({ code, lit, error: meanError(ours.pixels(), pixels), problem: ours.report().problem });
  }
  await ours.close();
  theirs.close();
  return results;
}

export interface Step {
  a?: string;
  b?: string;
  /** Run by itself on deck A, as line 5. */
  line?: string;
  set?: Values;
  midi?: number[];
  /** Of every bin of the spectrum. */
  level?: number;
  seconds?: number;
}

/** Plays a frame for each step, and gives the colours at the middle of its top left and bottom right quarters. */
async function play(steps: Step[], folder: string) {
  const ours = openOurs(WIDTH, HEIGHT, { live: true, folder });
  const shots = [];
  for (const { a, b, line, set, midi, level = 0, seconds = 0.1 } of steps) {
    calls.reset();
    if (a !== undefined) await ours.run(a);
    if (b !== undefined) await ours.run(b, 'b');
    if (set) await ours.set(set);
    if (line) ours.engine.signal({ type: 'evaluate', path: `${folder}/a.hydra`, text: line, line: 5 });
    if (midi) ours.engine.signal({ type: 'hand', event: { kind: 'midi', bytes: midi } });
    await ours.engine.settled();
    ours.frame(seconds, { ...SILENCE, spectrum: SILENCE.spectrum.map(() => level) });
    const pixels = ours.pixels();
    const at = (x: number, y: number) => [...pixels.subarray(4 * (y * WIDTH + x)).subarray(0, 3)];
    const params = Object.keys(ours.engine.declared.a?.params ?? {});
    shots.push({ color: at(16, 27), corner: at(48, 9), params, ...calls.counts(), ...ours.report() });
  }
  await ours.close();
  ours.frame(60);
  return shots;
}

/** What a sketch leaves behind it. */
async function leftBy(code: string) {
  const alive = new Set<unknown>();
  const methods = gpu.gl as unknown as Record<string, (object?: unknown) => unknown>;
  const real = { ...methods };
  await play([{ a: code }, {}], '');
  for (const kind of ['Program', 'Texture', 'Framebuffer', 'Buffer', 'Sampler', 'VertexArray']) {
    const [create, remove] = [methods[`create${kind}`], methods[`delete${kind}`]];
    real[`delete${kind}`] = remove;
    methods[`create${kind}`] = () => [...alive.add(create())].at(-1);
    methods[`delete${kind}`] = (object) => (alive.delete(object), remove.call(gpu.gl, object));
  }
  await play([{ a: code }, {}], '');
  for (let frame = 0; frame < 1000; frame++) gpu.pool.endFrame();
  Object.assign(methods, real);
  return { objects: alive.size, targets: gpu.pool.count, windows: frames.length };
}

const sketches = { compare, play, leftBy };
Object.assign(globalThis, { sketches });
export type Sketches = typeof sketches;
