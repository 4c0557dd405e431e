import { spawnSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { type Addon, loadAddon, type PixelFormat, type Publisher } from '../../app/host/addon';
import { buildAddon } from '../../build/addon.mjs';
import { type Picture, picture, swapRedAndBlue } from '../native/picture';
import { newFolder, writeFile } from '../support/files';
import { startPipeWire } from '../support/pipewire';

/** `npm run test:native` runs the PipeWire tests again, on a build with AddressSanitizer. */
const FOLDER = process.env.MOSHDECK_TEST_ADDON ?? resolve('dist/addon');

function send(publisher: Publisher, { width, height, data }: Picture, format: PixelFormat = 'rgba') {
  publisher.bitmap(format === 'rgba' ? data : swapRedAndBlue(data), width, height, format);
}

const runNode = (code: string, env = {}) =>
  spawnSync(process.execPath, ['-e', code], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 100_000,
  });

describe.runIf(process.platform === 'linux')('PipeWire', () => {
  let pipewire: Awaited<ReturnType<typeof startPipeWire>>;
  let addon: Addon;

  beforeAll(async () => {
    if (!process.env.MOSHDECK_TEST_ADDON) expect(buildAddon()).toBeUndefined();
    pipewire = await startPipeWire();
    Object.assign(process.env, pipewire.env);
    addon = loadAddon(FOLDER) as Addon;
    expect(addon).not.toHaveProperty('missing');
  }, 240_000);
  afterAll(() => pipewire?.stop());

  function open(name: string, options = {}) {
    const publisher = addon.open({ name, flip: false, alpha: true, ...options });
    onTestFinished(publisher.close);
    return publisher;
  }

  async function settled(publisher: Publisher, sent: number) {
    await expect.poll(() => ((now) => now.published + now.dropped)(publisher.status())).toBe(sent);
  }

  test.each([
    ['rgba', true, false],
    ['bgra', true, true],
    ['rgba', false, true],
    ['bgra', false, false],
  ] as const)('%s with alpha %s and flip %s arrives exactly', async (format, alpha, flip) => {
    const name = `exact ${format} ${alpha}`;
    send(open(name, { alpha, flip }), picture(37, 21), format);
    expect(await pipewire.receive(name)).toEqual(picture(37, 21, { opaque: !alpha, flip }));
  });

  test('a still reaches each late receiver, and is wanted only while there is one', async () => {
    const publisher = open('still');
    expect(publisher.status().wanted).toBe(true);
    send(publisher, picture(16, 9));
    await expect.poll(() => publisher.status().wanted).toBe(false);

    const seen = new Set<boolean>();
    const watching = setInterval(() => seen.add(publisher.status().wanted), 5);
    const received = await Promise.all([pipewire.receive('still', 10), pipewire.receive('still', 3)]);
    clearInterval(watching);
    expect(received).toEqual([picture(16, 9), picture(16, 9)]);
    expect(seen).toContain(true);
    await expect.poll(publisher.status).toMatchObject({ wanted: false, published: 1, dropped: 0 });
  });

  test('a receiver keeps its size and gets the picture scaled, and the next gets the new size', async () => {
    const publisher = open('resize', { alpha: false });
    send(publisher, picture(8, 2));
    await expect.poll(() => publisher.status().wanted).toBe(false);
    const receiving = pipewire.receive('resize', 40);
    await expect.poll(() => publisher.status().wanted).toBe(true);

    const reds = (height: number, ...row: number[]) => ({
      width: row.length,
      height,
      data: Uint8Array.from(Array.from({ length: height }, () => row.map((red) => [red, 0, 0, 255])).flat(2)),
    });
    send(publisher, reds(1, 40, 200));
    expect(await receiving).toEqual(reds(2, 0, 0, 40, 80, 160, 200, 0, 0));
    await expect.poll(() => publisher.status().wanted).toBe(false);
    expect(await pipewire.receive('resize')).toEqual(reds(1, 40, 200));

    await expect.poll(() => publisher.status().wanted).toBe(false);
    send(publisher, picture(101, 47));
    await settled(publisher, 3);
    expect(await pipewire.receive('resize')).toEqual(picture(101, 47, { opaque: true }));
  });

  test('a flood is dropped, not queued, and its last frame is shown', async () => {
    const publisher = open('flood');
    const early = picture(640, 360);
    for (let sent = 0; sent < 499; sent++) send(publisher, early);
    const last = picture(640, 360, { seed: 9 });
    send(publisher, last);
    await settled(publisher, 500);
    expect(publisher.status().dropped).toBeGreaterThan(0);
    expect(Buffer.compare((await pipewire.receive('flood')).data, last.data)).toBe(0);
  });

  test('publishers outlive the daemon, and can be opened without it', async () => {
    const before = open('before');
    send(before, picture(8, 8));
    await pipewire.receive('before');
    expect(addon.probe()).toBeUndefined();

    await pipewire.crash();
    expect(addon.probe()).toEqual({
      missing: 'PipeWire is not running.',
      fix: expect.stringMatching(/start/),
    });
    const during = open('during');
    send(during, picture(8, 8, { seed: 1 }));
    for (const publisher of [before, during])
      await expect.poll(() => publisher.status().problem).toMatch(/not running/);

    await pipewire.restart();
    expect(await pipewire.receive('before')).toEqual(picture(8, 8));
    expect(await pipewire.receive('during')).toEqual(picture(8, 8, { seed: 1 }));
    expect(before.status()).not.toHaveProperty('problem');
  });

  test.each([
    ['accents and quotes', ` Zoë's "mix" \\ 100%s 🎛 `, `Zoë's "mix" \\ 100%s 🎛`],
    ['control characters', 'one\0two\nthree', 'one two three'],
    ['no letters', ' \t', 'Moshdeck'],
    ['great length', `x${'é'.repeat(50_000)}`, `x${'é'.repeat(99)}`],
  ])('a name with %s is usable', async (_, typed, shown) => {
    const publisher = open(typed);
    send(publisher, picture(4, 4));
    expect(await pipewire.receive(shown)).toEqual(picture(4, 4));
    expect(publisher.status().name).toBe(shown);
  });

  test('a taken name is numbered, and closing withdraws it', async () => {
    const first = open('twin');
    send(first, picture(4, 4));
    await pipewire.receive('twin');
    const second = open('twin');
    send(second, picture(6, 6));
    expect(await pipewire.receive('twin_1')).toEqual(picture(6, 6));
    expect(second.status().name).toBe('twin_1');
    second.close();
    await expect.poll(pipewire.names).toEqual(['twin']);

    first.close();
    const successor = open('twin');
    send(successor, picture(2, 2));
    await settled(successor, 1);
    expect(successor.status().name).toBe('twin');
  });

  test('a texture is given back once, whether unsupported, malformed or too late', async () => {
    const publisher = open('texture');
    const [unsupported, malformed, late] = [vi.fn(), vi.fn(), vi.fn()];
    publisher.texture(Buffer.alloc(8), 4, 4, 'bgra', unsupported);
    expect(() => publisher.texture(Buffer.alloc(8), 0, 4, 'bgra', malformed)).toThrow(/width/);
    expect(publisher.status()).toMatchObject({ texturesFail: true, published: 0, dropped: 1 });
    publisher.close();
    publisher.texture(Buffer.alloc(8), 4, 4, 'bgra', late);
    await expect
      .poll(() => [unsupported, malformed, late].map(({ mock }) => mock.calls.length))
      .toEqual([1, 1, 1]);
  });

  test('bad arguments are refused with a reason', () => {
    const { bitmap, texture, close, status } = open('bad') as unknown as Record<
      keyof Publisher,
      (...args: unknown[]) => unknown
    >;
    const pixels = new Uint8Array(16);
    expect(() => bitmap(pixels, 2, 3, 'rgba')).toThrow('A picture of 2x3 has 24 bytes of pixels, not 16.');
    for (const side of [0, -1, 8193, 1.5, NaN, Infinity, 2 ** 32 + 2, '2', 2n, null])
      expect(() => bitmap(pixels, 2, side, 'rgba')).toThrow('height must be a whole number from 1 to 8192');
    for (const other of [undefined, 'text', [0], new Float32Array(16), new ArrayBuffer(16)])
      expect(() => bitmap(other, 2, 2, 'rgba')).toThrow('pixels must be a Uint8Array.');
    expect(() => bitmap(pixels, 2, 2, 'yuv')).toThrow(/format/);
    expect(() => texture(pixels, 2, 2, 'rgba')).toThrow(/release/);
    for (const options of [undefined, null, {}, { name: 1 }, { name: 'x', flip: 'yes', alpha: true }])
      expect(() => addon.open(options as never)).toThrow(/must be/);
    structuredClone(pixels, { transfer: [pixels.buffer] });
    expect(() => bitmap(pixels, 2, 2, 'rgba')).toThrow(/not 0/);

    close();
    close();
    bitmap(new Uint8Array(16), 2, 2, 'rgba');
    expect(status()).toMatchObject({ published: 0, dropped: 0, wanted: false });
  });

  test.each([
    ['runs out of work', '', 0],
    ['exits at once', 'process.exit(3)', 3],
    ['exits while publishing', 'setInterval(() => send().published > 20 && process.exit(4))', 4],
  ])('a process that %s ends cleanly with publishers open', (_, ending, status) => {
    const outfile = join(newFolder(), 'addon.cjs');
    buildSync({ entryPoints: ['app/host/addon.ts'], bundle: true, platform: 'node', outfile });
    const program = `
      const addon = require(${JSON.stringify(outfile)}).loadAddon(${JSON.stringify(FOLDER)});
      const all = ['a', 'b', 'c'].map((name) => addon.open({ name, flip: true, alpha: false }));
      const send = () => all.map((one) => (one.bitmap(new Uint8Array(4e4), 100, 100, 'rgba'), one.status()))[0];
      send();
      all[0].texture(Buffer.alloc(8), 1, 1, 'bgra', () => {});
      ${ending}`;
    expect(runNode(program)).toMatchObject({ status, stderr: '' });
  });
});

describe('without the addon', () => {
  test('an absent or damaged one is explained', () => {
    expect(loadAddon(newFolder())).toMatchObject({ missing: expect.stringMatching(/not been built/) });
    const folder = newFolder();
    writeFile('missing.json', '{"missing": 1', folder);
    expect(loadAddon(folder)).toMatchObject({ missing: expect.stringMatching(/not been built/) });
    writeFile('moshdeck.node', 'not a library', folder);
    expect(loadAddon(folder)).toMatchObject({ missing: expect.stringMatching(/does not load/) });
  });

  test.runIf(process.platform === 'linux')(
    'a failed build is noted, and tried again only with new tools',
    () => {
      const [folder, PATH] = [newFolder(), newFolder()];
      const call = `buildAddon(${JSON.stringify({ folder })})`;
      const build = () => runNode(`import('./build/addon.mjs').then(({ buildAddon }) => ${call})`, { PATH });

      expect(build()).toMatchObject({
        status: 0,
        stdout: '',
        stderr: expect.stringMatching(/without CMake/),
      });
      expect(loadAddon(folder)).toEqual({
        missing: expect.stringMatching(/CMake, a C\+\+ compiler, make and PipeWire's headers/),
        fix: expect.stringMatching(/libpipewire-0.3-dev/),
      });
      expect(build()).toMatchObject({ status: 0, stderr: '' });

      // Every tool is now found, but the compiler does not work.
      for (const tool of ['cmake', 'make', 'pkg-config']) symlinkSync(`/usr/bin/${tool}`, join(PATH, tool));
      symlinkSync('/bin/false', join(PATH, 'g++'));
      expect(build()).toMatchObject({
        status: 0,
        stdout: '',
        stderr: expect.stringMatching(/did not compile/),
      });
      expect(build()).toMatchObject({ status: 0, stderr: '' });
      expect(readdirSync(folder)).toEqual(['missing.json']);
    },
  );
});
