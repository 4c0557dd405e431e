import { parseArgs } from 'node:util';
import { openModule } from '../support/browser';
import type { Result, runBench } from './page';

declare const bench: typeof runBench;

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

async function main() {
  const { values } = parseArgs({ options: { json: { type: 'boolean' }, quick: { type: 'boolean' } } });
  const { page, close } = await openModule('test/bench/page.ts');
  try {
    const { renderer, results } = await page.evaluate((rounds) => bench(rounds), values.quick ? 1 : 6);
    console.error(`1280×720 on ${renderer}`);
    if (values.json) console.log(JSON.stringify(results, null, 2));
    else console.table(results.map(describe));
  } finally {
    await close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
