import { Packager, type Configuration } from 'electron-builder';
import { load } from 'js-yaml';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeChecksums } from '../../build/checksums.mjs';
import { bundledPackages, NOTICES, packageNotice } from '../../build/notices.mjs';
import { ROOT } from '../../build/paths.mjs';
import { dropEmptySecrets, macSigning } from '../../build/signing.mjs';
import { stage } from '../../build/stage.mjs';
import { newFolder, writeFile } from '../support/files';
import { colorAt, decodePng } from '../support/pixels';

const read = (path: string) => readFileSync(join(ROOT, path));
const config = load(read('electron-builder.yml').toString());

/** Staging only copies the native files, so these need the right names and links but no code. */
function addonFolder({ syphon = true } = {}) {
  const folder = newFolder();
  writeFile('moshdeck.node', '', folder);
  if (syphon) {
    writeFile('Syphon-LICENSE.txt', 'The terms of Syphon', folder);
    mkdirSync(join(folder, 'Syphon.framework', 'Versions', 'A'), { recursive: true });
    symlinkSync('A', join(folder, 'Syphon.framework', 'Versions', 'Current'));
  }
  return folder;
}

function staged(platform: NodeJS.Platform, addon = addonFolder()) {
  const to = newFolder();
  stage({ to, addon, platform });
  return to;
}

describe('the configuration', () => {
  /** The check that electron-builder makes before a build: the schema, and the app's package.json. */
  async function validated(changes: object) {
    const app = join(staged('linux'), 'app');
    const packager = new Packager({
      projectDir: ROOT,
      config: { directories: { app }, ...changes } as Configuration,
    });
    await packager.validateConfig();
    return packager.config;
  }

  test("passes electron-builder's schema, and names every installer", async () => {
    expect(await validated({ mac: macSigning({}) })).toMatchObject({
      mac: { target: [{ target: 'dmg', arch: 'universal' }], hardenedRuntime: true, identity: '-' },
      win: { target: [{ target: 'nsis' }, { target: 'msi' }, { target: 'portable' }] },
      linux: { target: ['AppImage', 'deb'] },
    });
  });

  test.each([
    [{ extraResource: [] }, /extraResource/],
    [{ mac: { hardenedRunTime: true } }, /configuration\.mac/],
    [{ nsis: { oneClick: 'sometimes' } }, /configuration\.nsis/],
  ])('fails the schema with %j', async (mistake, message) => {
    await expect(validated(mistake)).rejects.toThrow(message);
  });

  test('asks macOS for the camera and the microphone, and says why', () => {
    const { entitlements, entitlementsInherit, extendInfo } = config.mac;
    for (const file of [entitlements, entitlementsInherit]) {
      for (const right of ['cs.allow-jit', 'device.camera', 'device.audio-input'])
        expect(read(file).toString()).toMatch(
          new RegExp(`<key>com.apple.security.${right}</key>\\s*<true/>`),
        );
    }
    expect(extendInfo.NSCameraUsageDescription).toMatch(/camera/);
    expect(extendInfo.NSMicrophoneUsageDescription).toMatch(/sound/);
  });
});

describe('the icons', () => {
  function expectIcon(png: Buffer, size: number) {
    const image = decodePng(png);
    expect([image.width, image.height]).toEqual([size, size]);
    expect([colorAt(image, 0.4, 0.5), colorAt(image, 0.7, 0.5)]).toEqual([
      [0x2e, 0xc8, 0xf5],
      [0xff, 0x9a, 0x3c],
    ]);
  }

  test('for Linux have the sizes in their names', () => {
    const names = readdirSync(join(ROOT, config.linux.icon));
    expect(names).toContain('512x512.png');
    for (const name of names) expectIcon(read(join(config.linux.icon, name)), parseInt(name));
  });

  test('for Windows can be read by ffmpeg, up to 256 pixels', () => {
    const args = ['-v', 'error', '-i', join(ROOT, config.win.icon), '-f', 'image2pipe', '-c:v', 'png', '-'];
    expectIcon(execFileSync('ffmpeg', args), 256);
  });

  test('for macOS fill their file, up to 1024 pixels', () => {
    const icns = read(config.mac.icon);
    expect([icns.toString('ascii', 0, 4), icns.readUInt32BE(4)]).toEqual(['icns', icns.length]);
    const images = new Map<string, Buffer>();
    for (let at = 8; at < icns.length; at += icns.readUInt32BE(at + 4))
      images.set(icns.toString('ascii', at, at + 4), icns.subarray(at + 8, at + icns.readUInt32BE(at + 4)));
    expectIcon(images.get('ic07')!, 128);
    expectIcon(images.get('ic10')!, 1024);
  });
});

describe('staging', () => {
  test('for macOS takes Syphon, with its links and its notice', () => {
    const mac = staged('darwin');
    expect(readlinkSync(join(mac, 'addon', 'Syphon.framework', 'Versions', 'Current'))).toBe('A');
    expect(readFileSync(join(mac, NOTICES), 'utf8')).toContain('The terms of Syphon');

    const windows = staged('win32');
    expect(readdirSync(join(windows, 'addon'))).toEqual(['midi', 'moshdeck.node']);
    expect(readFileSync(join(windows, NOTICES), 'utf8')).not.toContain('Syphon');
  });

  test('refuses to make an app that could not share', () => {
    expect(() => staged('linux', newFolder())).toThrow('moshdeck.node is missing');
    expect(() => staged('darwin', addonFolder({ syphon: false }))).toThrow('Syphon.framework is missing');
  });
});

describe('the notices', () => {
  test('cover what is bundled, what that depends on and the addon, and no build tool', () => {
    const text = readFileSync(join(staged('linux'), NOTICES), 'utf8');
    const titles = [...text.matchAll(/^=+\n([^ ,]+).*\n=+$/gm)].map((match) => match[1]);
    expect(titles).toEqual(
      expect.arrayContaining([
        'Electron',
        'regl',
        'ws',
        '@preact/signals-core',
        'imurmurhash',
        'node-addon-api',
      ]),
    );
    expect(titles).not.toContain('esbuild');
    expect(text).toContain(read('node_modules/mediabunny/LICENSE').toString().trim());
    expect(text).toMatch(/source code is in the npm package mediabunny@\d.*https:\/\/github\.com\//);
  });

  test.each([
    ['GPL-3.0-only', 'does not accept'],
    ['MIT', 'no licence text'],
  ])('stop the build at a package that says %s and no more', (license, message) => {
    const folder = newFolder();
    writeFile('package.json', JSON.stringify({ name: 'library', version: '1.0.0', license }), folder);
    expect(() => packageNotice(folder)).toThrow(message);
  });

  test('are not left empty by bundles that no longer name their packages', () => {
    const dist = newFolder();
    mkdirSync(join(dist, 'pages'));
    writeFile('desktop.cjs', 'var a=1;', dist);
    expect(() => bundledPackages(dist)).toThrow('name no packages');
  });
});

test('sha256sum accepts the checksums, until a file changes', () => {
  const folder = newFolder();
  writeChecksums(folder, [writeFile('b.deb', 'two', folder), writeFile('a.AppImage', 'one', folder)]);
  const check = () =>
    execFileSync('sha256sum', ['--check', '--strict', 'SHA256SUMS'], {
      cwd: folder,
      env: { ...process.env, LC_ALL: 'C' },
      stdio: 'pipe',
    }).toString();
  expect(check()).toBe('a.AppImage: OK\nb.deb: OK\n');
  writeFile('b.deb', 'three', folder);
  expect(check).toThrow('did NOT match');
});

test('a release with none of its secrets is signed ad hoc, and with a certificate is left to it', () => {
  const { steps } = load(read('.github/workflows/release.yml').toString()).jobs.package;
  const { env } = steps.find(({ run }: { run?: string }) => run?.startsWith('npm run package'));
  const unset = Object.fromEntries(Object.keys(env).map((name) => [name, '']));
  expect(unset).toHaveProperty('CSC_LINK');

  const signed = { ...unset, CSC_LINK: 'certificate.p12' };
  [unset, signed].forEach(dropEmptySecrets);
  expect([unset, macSigning(unset)]).toEqual([{}, { identity: '-', notarize: false }]);
  expect([signed, macSigning(signed)]).toEqual([{ CSC_LINK: 'certificate.p12' }, {}]);
});
