/** Lays out what goes into an installer, where electron-builder.yml looks for it. */
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { bundledPackages, NOTICES, noticesText, packageNotice } from './notices.mjs';
import { DIST, ROOT } from './paths.mjs';

export const STAGE = join(DIST, 'stage');

/** These bundles belong to the command line and the benchmark. */
const LEFT_OUT = ['cli.cjs', 'headless.cjs', 'bench.cjs'];
const SYPHON = 'Syphon.framework';

const ELECTRON = {
  title: 'Electron, with Chromium and Node.js',
  license: 'MIT and others',
  text: 'See LICENSE.electron.txt and LICENSES.chromium.html: on macOS in this folder, elsewhere in the one above.',
};

/** @param {string} addon The folder that the framework and its licence were fetched to. */
const syphonNotice = (addon) => ({
  title: 'Syphon',
  license: 'BSD-3-Clause',
  text: readFileSync(join(addon, 'Syphon-LICENSE.txt'), 'utf8'),
});

/** The app's package.json names no dependencies, because they are all in the bundles. */
function manifest() {
  const project = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { name, productName, version, description, license, author, main } = project;
  // A Linux desktop matches windows to their launcher and its icon by this name.
  return { name, productName, version, description, license, author, main, desktopName: `${name}.desktop` };
}

/** The MIDI library finds its binary by its own place on disk, so it is copied rather than bundled. */
const MIDI_PACKAGES = ['@julusian/midi', 'pkg-prebuilds', 'tslib'];

/** @param {string} to @param {string} platform */
function stageMidi(to, platform) {
  /** @param {string} path */
  const needed = (path) =>
    !/^(vendor|src-cpp|node_modules)\b|\.(map|ts|md|gyp)$/.test(path) &&
    (!/^prebuilds./.test(path) || path.includes(`midi-${platform}-`));
  for (const name of MIDI_PACKAGES) {
    const from = join(ROOT, 'node_modules', name);
    cpSync(from, join(to, 'node_modules', name), {
      recursive: true,
      filter: (path) => needed(relative(from, path)),
    });
  }
}

export function stage({ to = STAGE, addon = join(DIST, 'addon'), platform = process.platform } = {}) {
  const native = ['moshdeck.node', ...(platform === 'darwin' ? [SYPHON] : [])];
  const missing = native.find((name) => !existsSync(join(addon, name)));
  if (missing) {
    throw new Error(
      `${missing} is missing, so this app could not share its picture. "node build/addon.mjs" says why.`,
    );
  }

  rmSync(to, { recursive: true, force: true });
  const bundles = join(to, 'app', 'dist');
  const programs = readdirSync(DIST).filter((name) => name.endsWith('.cjs') && !LEFT_OUT.includes(name));
  for (const name of [...programs, 'pages'])
    cpSync(join(DIST, name), join(bundles, name), { recursive: true });
  for (const name of native)
    cpSync(join(addon, name), join(to, 'addon', name), { recursive: true, verbatimSymlinks: true });
  stageMidi(join(to, 'addon', 'midi'), platform);
  writeFileSync(join(to, 'app', 'package.json'), JSON.stringify(manifest(), null, 2));

  const notices = [
    ELECTRON,
    ...bundledPackages(bundles),
    // Its headers are compiled into the addon.
    packageNotice(join(ROOT, 'node_modules', 'node-addon-api')),
    ...MIDI_PACKAGES.map((name) => packageNotice(join(ROOT, 'node_modules', name))),
    ...(native.includes(SYPHON) ? [syphonNotice(addon)] : []),
  ];
  writeFileSync(join(to, NOTICES), noticesText(notices));
}
