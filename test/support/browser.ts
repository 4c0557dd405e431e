import { build } from 'esbuild';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { FOR_PAGES } from '../../build/bundle.mjs';
import { GRAPHICS_FLAGS } from '../../app/host/chromium-flags';
import { mediaRoute } from '../../app/host/media';
import { startServer } from '../../app/host/server';
import { DIST } from '../../build/paths.mjs';

export const LOOPBACK_ONLY = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*, EXCLUDE localhost',
  '--no-proxy-server',
];

/** With no GPU, a small picture and few frames leave the cores to the test. */
export const LIGHT = ['--size', '320x180', '--set', '/render/fps=15'];

export const launchChromium = (args: string[] = []) =>
  chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    args: [
      ...GRAPHICS_FLAGS.map((flag) => `--${flag}`),
      '--enable-gpu',
      '--use-angle=gl-egl',
      ...LOOPBACK_ONLY,
      ...args,
    ],
  });

/** Runs one module in Chromium, beside the built pages and under their security policy. */
export async function openModule(entry: string, args: string[] = []) {
  const pages = mkdtempSync(join(tmpdir(), 'moshdeck-pages-'));
  cpSync(join(DIST, 'pages'), pages, { recursive: true });
  await build({ ...FOR_PAGES, write: true, entryPoints: [entry], outfile: join(pages, 'module.js') });
  writeFileSync(join(pages, 'module.html'), '<!doctype html><script type="module" src="module.js"></script>');
  const routes = { 'GET /media': mediaRoute(() => true) };
  const server = await startServer({ port: 0, tokens: { engine: 'test' }, pages, routes });

  const browser = await launchChromium(args);
  const page = await browser.newPage();
  const complaints: string[] = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on(
    'console',
    (message) =>
      /GL_INVALID|WebGL: INVALID|garbage collected/.test(message.text()) && complaints.push(message.text()),
  );
  await page.goto(`http://127.0.0.1:${server.port}/module.html#test`);
  return {
    page,
    complaints,
    async close() {
      await browser.close();
      server.close();
      rmSync(pages, { recursive: true });
    },
  };
}
