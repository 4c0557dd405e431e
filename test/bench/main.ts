import { parseArgs } from 'node:util';
import { openModule } from '../support/browser';
import { flood, latency } from './control';
import { hydra } from './hydra';
import { limits } from './limits';
import type { Result, runBench } from './page';
import type { runSceneBench } from './scene';
import { growthIn, soak } from './soak';
import { sweepTempo } from './tempo';
import { wholeApp } from './whole-app';

declare const bench: typeof runBench;
declare const sceneBench: typeof runSceneBench;

function describe({ name, ms, baselineMs, ratio, copies, jsMs, created, blockingReads }: Result) {
  return {
    name,
    'ms a frame': ms,
    'Canvas 2D': baselineMs,
    'times as fast': ratio,
    'copy passes': copies,
    'JavaScript ms': jsMs,
    'objects made': created,
    'blocking reads': blockingReads,
  };
}

async function engine(rounds: number) {
  const { page, close } = await openModule('test/bench/page.ts');
  const { renderer, results } = await page.evaluate((count) => bench(count), rounds).finally(close);
  console.error(`1280×720 on ${renderer}`);
  return results;
}

async function scene(rounds: number) {
  const { page, close } = await openModule('test/bench/scene.ts');
  return [await page.evaluate((count) => sceneBench(count), rounds).finally(close)];
}

const PARTS: Record<string, (rounds: number) => Promise<object[]>> = {
  engine,
  hydra,
  scene,
  app: wholeApp,
  control: async (rounds) => [await latency(rounds), await flood(rounds)],
  limits,
  tempo: async () => [{ name: 'tempo', table: sweepTempo() }],
};

function print(part: string, rows: object[]) {
  if (part === 'engine') return console.table((rows as Result[]).map(describe));
  for (const row of rows) {
    if ('table' in row) console.log(row.table);
    else console.table([row]);
  }
}

async function main() {
  const options = {
    json: { type: 'boolean' },
    quick: { type: 'boolean' },
    soak: { type: 'string' },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.soak) {
    const { rows, trouble } = await soak(60 * Number(values.soak));
    console.table(rows);
    const faults = [...trouble, ...growthIn(rows)];
    if (faults.length > 0) throw new Error(faults.join('\n'));
    return;
  }
  const all = [];
  for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    if (!PARTS[part]) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
    const rows = await PARTS[part](values.quick ? 1 : 6);
    if (!values.json) print(part, rows);
    all.push(...rows);
  }
  if (values.json) console.log(JSON.stringify(all, null, 2));
}

main()
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  })
  .finally(() => process.stdout.write('', () => process.exit()));
