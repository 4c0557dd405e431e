/** Sets up all that the tests need, and runs them. Arguments go to vitest. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';
import { prepare } from './prepare.mjs';
import { findElectron, requirePackages, startDisplay } from './system.mjs';

/** The end-to-end tests spend much of their time waiting for the app, so the others run beside them. */
const WINDOWLESS = ['test/e2e/analyse.test.ts', 'test/e2e/cli.test.ts'];
const LANES = [
  ['test/e2e', ...WINDOWLESS.flatMap((file) => ['--exclude', file])],
  ['test/unit', 'test/gl', ...WINDOWLESS],
];

requirePackages();
await prepare();
process.env.MOSHDECK_TEST_ELECTRON ??= findElectron();
await startDisplay();

/** @param {string[]} args */
async function vitest(args) {
  const program = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
  const [code] = await once(
    spawn(process.execPath, [program, 'run', ...args], { cwd: ROOT, stdio: 'inherit' }),
    'exit',
  );
  return code === 0;
}

const given = process.argv.slice(2);
const passed = await Promise.all((given.length > 0 ? [given] : LANES).map(vitest));
process.exit(passed.every(Boolean) ? 0 : 1);
