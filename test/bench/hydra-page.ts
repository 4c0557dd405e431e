/** Times our sketches beside hydra-synth in turns, so that both meet the same machine. */
import { SKETCHES } from '../../presets/sketches';
import { calls, openOurs, openTheirs } from '../support/sketch-stage';

const [WIDTH, HEIGHT] = [1280, 720];
const FRAMES_A_ROUND = 4;

const median = (times: number[]) => [...times].sort((x, y) => x - y)[times.length >> 1];
const mean = (times: number[]) => times.reduce((sum, time) => sum + time) / times.length;
const round = (value: number) => Number(value.toFixed(2));

/** What hydra-synth lacks, as it would be written there: a slider is a function. */
const OURS_ALONE = 'var param = (name, min, max, to) => () => to, tempo = 120, heard = { low: 0, kick: 0 };';

/** Each edit has a number that no compiler's cache has seen. */
const edited = (code: string) =>
  code.replace(
    /\b(osc|noise|voronoi|shape)\((\d+(\.\d+)?)/,
    (_, name, number) => `${name}(${Number(number) + Math.random() / 100}`,
  );

function row(name: string, ours: number[], theirs: number[]) {
  const ratios = ours.map((ms, index) => theirs[index] / ms);
  const [ms, baselineMs] = [mean(ours), mean(theirs)];
  return {
    name,
    ms: round(ms),
    baselineMs: round(baselineMs),
    ratio: round(baselineMs / ms),
    each: ratios.map((ratio) => ratio.toFixed(1)).join(' '),
  };
}

export async function runHydraBench(rounds: number, library: string) {
  const [frames, edits]: number[][][] = [
    [[], []],
    [[], []],
  ];
  let compiled = 0;
  for (const sketch of Object.values(SKETCHES)) {
    const [ours, theirs] = [openOurs(WIDTH, HEIGHT), await openTheirs(WIDTH, HEIGHT, library)];
    const sides = [ours, { ...theirs, run: (code: string) => theirs.run(OURS_ALONE + code) }].map((side) => ({
      frames: [] as number[],
      edits: [] as number[],
      /** To the finished frame, from the edit if there is one. */
      async time(code?: string) {
        const start = performance.now();
        if (code) await side.run(code);
        side.frame(1 / 60);
        side.pixels(1, 1);
        return performance.now() - start;
      },
    }));
    for (const side of sides) for (const code of [sketch, undefined, undefined]) await side.time(code);
    calls.reset();
    for (let turn = 0; turn < rounds; turn++) {
      for (const side of sides) {
        for (let count = 0; count < FRAMES_A_ROUND; count++) side.frames.push(await side.time());
        side.edits.push(await side.time(edited(sketch)));
        await side.time();
      }
    }
    compiled += calls.counts().compiled;
    sides.forEach((side, index) => {
      frames[index].push(median(side.frames));
      edits[index].push(median(side.edits));
    });
    await ours.close();
    theirs.close();
  }
  return [row('hydra', frames[0], frames[1]), { ...row('hydra-edit', edits[0], edits[1]), compiled }];
}

Object.assign(globalThis, { hydraBench: runHydraBench });
