/** Builds the installers for the system that it runs on. docs/architecture.md has the options. */
import { rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeChecksums } from './checksums.mjs';
import { ROOT } from './paths.mjs';
import { prepare } from './prepare.mjs';
import { dropEmptySecrets, macSigning } from './signing.mjs';
import { stage } from './stage.mjs';

/** @typedef {import('electron-builder').Configuration} Configuration */

/**
 * An unpacked Electron comes with an app of its own, which must not stay beside ours.
 * @param {string} folder
 * @returns {Configuration}
 */
const aroundElectron = (folder) => ({
  electronDist: resolve(folder),
  afterExtract({ appOutDir }) {
    for (const name of ['app', 'default_app.asar'])
      rmSync(join(appOutDir, 'resources', name), { recursive: true, force: true });
  },
});

async function main() {
  const { values: options } = parseArgs({
    options: {
      dir: { type: 'boolean' },
      out: { type: 'string' },
      homepage: { type: 'string' },
      'electron-dist': { type: 'string' },
    },
  });
  const { dir, out, homepage, 'electron-dist': electronDist } = options;
  if (electronDist && !dir)
    throw new Error('--electron-dist needs --dir: an installer carries only the official Electron.');

  await prepare();
  stage();
  dropEmptySecrets(process.env);

  /** @type {Configuration} */
  const config = {
    // This says that there are no node_modules to pack. It would otherwise take the checkout's.
    beforeBuild: async () => false,
    mac: macSigning(process.env),
    ...(out && { directories: { output: resolve(out) } }),
    ...(homepage && { extraMetadata: { homepage } }),
    ...(electronDist && aroundElectron(electronDist)),
  };
  const { build } = await import('electron-builder');
  const installers = await build({ projectDir: ROOT, config, dir, publish: 'never' });
  if (installers[0]) writeChecksums(dirname(installers[0]), installers);
}

await main().catch((error) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
