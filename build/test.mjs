/** Sets up all that the tests need, and runs them. Arguments go to vitest. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';
import { prepare } from './prepare.mjs';
import { requirePackages, startDisplay } from './system.mjs';

/** The official Electron if the app has downloaded it, and otherwise the test runtime. */
function electron() {
  const official = join(ROOT, 'node_modules', 'electron', 'dist', 'electron');
  if (existsSync(official)) return official;
  const script = join(ROOT, 'build', 'test-runtime.mjs');
  return execFileSync(process.execPath, [script], { encoding: 'utf8', stdio: ['ignore', 'pipe', 2] }).trim();
}

requirePackages();
await prepare();
process.env.MOSHDECK_TEST_ELECTRON ??= electron();
await startDisplay();

const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
const { status } = spawnSync(process.execPath, [vitest, 'run', ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: 'inherit',
});
process.exit(status ?? 1);
