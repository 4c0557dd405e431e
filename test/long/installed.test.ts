import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../build/paths.mjs';
import { LOOPBACK_ONLY } from '../support/browser';
import { newFolder, numberedClip, RED, solidClip, writeFile } from '../support/files';
import { colorAt, decodePng, near, numberOf } from '../support/pixels';

const run = promisify(execFile);

/** With an empty cache, npm fetches every development package to build from a git URL. */
const INSTALL_MS = 600_000;
const QUIET_NPM = ['--no-audit', '--no-fund', '--no-update-notifier', '--loglevel=error'];
const BUILD_TOOL = /(^|-)(cc|c\+\+|gcc|g\+\+|clang|clang\+\+|cmake|make|ninja)(-\d+)?$/;
/** Should the command miss the Electron that it is given, its download fails without leaving the machine. */
const NO_DOWNLOAD = { ELECTRON_MIRROR: 'file:///no/downloads/', ELECTRON_OVERRIDE_DIST_PATH: undefined };

async function tarball() {
  const folder = newFolder();
  await run('npm', ['pack', '--pack-destination', folder, ...QUIET_NPM], { cwd: ROOT });
  return join(folder, readdirSync(folder)[0]);
}

/** A repository of its own holds the files as they are now, committed or not. */
async function gitUrl() {
  const folder = newFolder();
  const filter = (path: string) => !['.git', 'dist', 'node_modules'].includes(relative(ROOT, path));
  cpSync(ROOT, folder, { recursive: true, filter });
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  for (const command of ['init', 'add .', 'commit --no-verify -m Test'])
    await run('git', [...settings.flatMap((setting) => ['-c', setting]), ...command.split(' ')], {
      cwd: folder,
    });
  return `git+${pathToFileURL(folder)}`;
}

/** A PATH with all of this machine's programs but those that build native code. */
function pathWithoutCompiler() {
  const programs = new Map<string, string>();
  for (const folder of process.env.PATH!.split(delimiter).filter(existsSync).reverse())
    for (const name of readdirSync(folder)) programs.set(name, join(folder, name));
  const links = newFolder();
  for (const [name, path] of programs) if (!BUILD_TOOL.test(name)) symlinkSync(path, join(links, name));
  return links;
}

/** Stands where Electron's download would, and starts the tests' Electron so that its windows can be seen. */
function provideElectron(electronPackage: string) {
  const words = [process.env.MOSHDECK_TEST_ELECTRON, '--remote-debugging-port=0', ...LOOPBACK_ONLY];
  const script = `#!/bin/sh\nexec ${words.map((word) => `'${word}'`).join(' ')} "$@"\n`;
  mkdirSync(join(electronPackage, 'dist'));
  writeFileSync(join(electronPackage, 'dist', 'electron'), script, { mode: 0o755 });
}

describe.each([
  { from: 'npm pack', source: tarball, compiler: true },
  { from: 'a git URL, with no compiler', source: gitUrl, compiler: false },
])('installed from $from', ({ source, compiler }) => {
  const project = newFolder();
  const modules = join(project, 'node_modules');
  const moshdeck = join(modules, '.bin', 'moshdeck');
  const PATH = compiler ? process.env.PATH : pathWithoutCompiler();
  const options = { cwd: project, env: { ...process.env, ...NO_DOWNLOAD, PATH } };
  let shipped: string[];

  beforeAll(async () => {
    writeFile('package.json', '{}', project);
    await run('npm', ['install', await source(), '--prefer-offline', ...QUIET_NPM], options);
    shipped = readdirSync(join(modules, 'moshdeck'), { recursive: true, encoding: 'utf8' });
    provideElectron(join(modules, 'electron'));
  }, INSTALL_MS);

  test('it has bundles and their notices, but no binary and nothing to bundle again with', () => {
    expect(shipped).toEqual(
      expect.arrayContaining(['dist/cli.cjs', 'dist/THIRD-PARTY-NOTICES.txt', 'LICENSE']),
    );
    expect(shipped.filter((name) => /^(app|renderer|test|dist\/addon)\b|\.node$/.test(name))).toEqual([]);
    expect(existsSync(join(modules, 'esbuild'))).toBe(false);
  });

  test('render draws the right frame of a clip', async () => {
    const args = ['--size', '128x72', '--fps', '30', '--frames', '6', '--out', 'frame.png'];
    await run(moshdeck, ['render', numberedClip('installed.mp4', 12), ...args], options);
    expect(numberOf(decodePng(readFileSync(join(project, 'frame.png'))))).toBe(5);
  });

  test('the app starts in the Electron that npm put beside it, and plays a clip', async () => {
    const args = [solidClip('red'), '--size', '320x180', '--port', '0', '--data-dir', newFolder()];
    const app = spawn(moshdeck, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    const ended = once(app, 'exit');
    onTestFinished(async () => void (app.kill(), await ended));
    let log = '';
    app.stderr.on('data', (data) => (log += data));

    await expect.poll(() => log).toMatch(/ws:\S+\n/);
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(log)![0], { noDefaults: true });
    onTestFinished(() => browser.close());
    const output = () =>
      browser
        .contexts()[0]
        .pages()
        .find((page) => page.url() === 'about:blank');
    await expect.poll(async () => colorAt(decodePng(await output()!.screenshot()))).toEqual(near(RED, 6));
  });

  test(`starting it ${compiler ? 'builds the addon' : 'records that the addon is missing'}`, async () => {
    await run(moshdeck, ['--version'], options);
    const has = (name: string) => existsSync(join(modules, 'moshdeck', 'dist', 'addon', name));
    expect([has('moshdeck.node'), has('missing.json')]).toEqual([compiler, !compiler]);
  });
});
