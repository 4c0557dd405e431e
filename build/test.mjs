/** Sets up all that the tests need, and runs them. Arguments go to vitest. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';
import { prepare } from './prepare.mjs';
import { findElectron, requirePackages, startDisplay } from './system.mjs';

requirePackages();
await prepare();
process.env.MOSHDECK_TEST_ELECTRON ??= findElectron();
await startDisplay();

const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
const { status } = spawnSync(process.execPath, [vitest, 'run', ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: 'inherit',
});
process.exit(status ?? 1);
