/** Each app here has mounts of its own, so its disk can really be full or read-only, with no need to be root. */
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BLUE, newFolder, RED, showText, solidClip, writeFile } from '../../support/files';
import { openDrill } from './drill';

async function openWithMount(mount: string, dataDir: string, files: string[] = []) {
  const inside = `${mount} "$DISK" && exec "$MOSHDECK_TEST_ELECTRON" --no-sandbox "$@"`;
  const executablePath = writeFile('electron', `#!/bin/sh\nexec unshare -rm sh -c '${inside}' - "$@"`);
  chmodSync(executablePath, 0o755);
  const drill = await openDrill(files, { dataDir, executablePath, env: { DISK: dataDir } });
  return { ...drill, disk: join(`/proc/${drill.app.process().pid}/root`, dataDir) };
}

test('on a full disk the show goes on with a warning, the last good save is intact, and saving resumes by itself', async () => {
  const clips = [solidClip('red'), solidClip('blue')];
  const { mixer, disk, set, shows, notices } = await openWithMount(
    'mount -t tmpfs -o size=16m tmpfs',
    newFolder(),
    clips,
  );
  const saved = () => readFileSync(join(disk, 'autosave.json'), 'utf8');
  await expect.poll(saved).toMatch(/blue/);
  const good = saved();
  expect(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(2 ** 24))).toThrow(/ENOSPC/);

  set('/mixer/crossfade', 1);
  await mixer.getByText(/autosave.json: the disk is full. The show goes on, unsaved/).waitFor();
  await shows(BLUE);
  expect(saved()).toBe(good);
  set('/record/on', true);
  await expect.poll(notices).toMatch(/the disk is full. The recording has stopped/);

  rmSync(join(disk, 'filler'));
  await expect.poll(() => JSON.parse(saved()).values['/mixer/crossfade']).toBe(1);
  await expect.poll(notices).not.toMatch(/unsaved/);
});

test('from a read-only data folder the last show opens and plays, with a warning', async () => {
  const [a, b] = ['red', 'blue'].map((color) => ({ kind: 'clip', path: solidClip(color) }));
  const [dataDir, good] = [newFolder(), showText({ sources: { a, b } })];
  writeFile('autosave.json', good, dataDir);
  const { mixer, set, shows } = await openWithMount('mount --bind -o ro "$DISK"', dataDir);
  await shows(RED);
  set('/mixer/crossfade', 1);
  await shows(BLUE);
  await mixer.getByText(/autosave.json: the disk is read-only. The show goes on, unsaved/).waitFor();
  expect(readFileSync(join(dataDir, 'autosave.json'), 'utf8')).toBe(good);
});
