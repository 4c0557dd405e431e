/** Bundles for the oldest runtime that the tests use: Node 18 and Chromium 114. */
import { build } from 'esbuild';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { DIST, ROOT } from './paths.mjs';

/** @type {import('esbuild').BuildOptions} */
const SHARED = {
  absWorkingDir: ROOT,
  bundle: true,
  write: false,
  logLevel: 'warning',
  loader: { '.glsl': 'text', '.scene': 'text', '.hydra': 'text', '.html': 'copy', '.svg': 'copy' },
};

/** @type {import('esbuild').BuildOptions} */
export const FOR_PAGES = {
  ...SHARED,
  format: 'esm',
  target: 'chrome114',
  jsx: 'automatic',
  jsxImportSource: 'preact',
  // The GLSL plugin asks for the Prettier that needs Node.
  plugins: [
    {
      name: 'prettier-for-pages',
      setup: (builder) =>
        builder.onResolve({ filter: /^prettier$/ }, ({ kind }) =>
          builder.resolve('prettier/standalone', { kind, resolveDir: ROOT }),
        ),
    },
  ],
};

export async function bundle() {
  const programs = build({
    ...SHARED,
    entryPoints: {
      cli: 'app/cli/main.ts',
      desktop: 'app/desktop/main.ts',
      preload: 'app/desktop/preload.ts',
      headless: 'app/desktop/headless.ts',
    },
    platform: 'node',
    target: 'node18',
    external: ['electron', 'bufferutil', 'utf-8-validate'],
    outdir: DIST,
    outExtension: { '.js': '.cjs' },
  });
  const pages = build({
    ...FOR_PAGES,
    entryPoints: Object.entries({
      'renderer/mixer/mixer.html': 'mixer',
      'renderer/mixer/main.tsx': 'mixer',
      'renderer/mixer/editor/formatter.ts': 'formatter',
      'renderer/mixer/icon.svg': 'icon',
      'renderer/viewer/viewer.html': 'viewer',
      'renderer/viewer/viewer.css': 'viewer',
      'renderer/viewer/main.ts': 'viewer',
      'renderer/sender/sender.html': 'sender',
      'renderer/sender/sender.css': 'sender',
      'renderer/sender/main.ts': 'sender',
      'renderer/engine/audio/tap-worklet.ts': 'tap-worklet',
      'renderer/engine/engine.html': 'engine',
      'renderer/engine/engine.css': 'engine',
      'renderer/engine/main.ts': 'engine',
      'renderer/engine/offline/offline.html': 'offline',
      'renderer/engine/offline/main.ts': 'offline',
      'renderer/engine/outputs/jpeg-worker.ts': 'jpeg-worker',
      'renderer/engine/sources/clip/hap/worker.ts': 'hap-worker',
      'renderer/engine/audio/tape-worklet.ts': 'tape-worklet',
    }).map(([source, out]) => ({ in: source, out })),
    outdir: join(DIST, 'pages'),
  });

  // Another command may be running from these files, or building them too.
  for (const { path, contents } of (await Promise.all([programs, pages])).flatMap(
    (built) => built.outputFiles ?? [],
  )) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, Buffer.from(contents), { fsync: false });
  }

  // p5 is LGPL, so it goes beside the pages as it came, where a user can replace it.
  const p5 = join(ROOT, 'node_modules', 'p5');
  for (const [from, to] of Object.entries({ 'lib/p5.min.js': 'p5.js', 'license.txt': 'p5-license.txt' })) {
    if (existsSync(join(p5, from)))
      writeFileAtomic.sync(join(DIST, 'pages', to), readFileSync(join(p5, from)), { fsync: false });
  }
}
