/** Sets up and runs the benchmark. Only its results go to stdout. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DIST, ROOT } from './paths.mjs';
import { prepare } from './prepare.mjs';
import { findElectron, requirePackages, startDisplay } from './system.mjs';

requirePackages();
await prepare();
process.env.MOSHDECK_TEST_ELECTRON ??= findElectron();
// A real display has the GPU.
if (!process.env.DISPLAY) await startDisplay();

const { build } = await import('esbuild');
const outfile = join(DIST, 'bench.cjs');
await build({
  absWorkingDir: ROOT,
  entryPoints: ['test/bench/main.ts'],
  bundle: true,
  platform: 'node',
  external: ['esbuild', 'playwright-core'],
  loader: { '.glsl': 'text', '.hydra': 'text', '.scene': 'text', '.txt': 'text' },
  define: { 'import.meta.url': JSON.stringify(import.meta.url) },
  outfile,
});
createRequire(import.meta.url)(outfile);
