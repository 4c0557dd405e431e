/** A PipeWire of the tests' own, which touches neither the user's daemon nor any device. */
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';

/** Only ends a wait that would hang. */
const LIMIT = 30_000;

const files = (bus: string) => ({
  // The stock session bus would start the desktop's services on demand.
  'bus.conf': `<busconfig><type>session</type><listen>${bus}</listen><policy context="default">
    <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>`,
  'wireplumber/main.lua.d/89-no-devices.lua': ['alsa', 'v4l2', 'libcamera']
    .map((kind) => `${kind}_monitor.enable = function() end\n`)
    .join(''),
  'wireplumber/bluetooth.lua.d/90-enable-all.lua': '',
});

async function until<T>(what: string, look: () => Promise<T>) {
  let failure: unknown;
  for (const deadline = Date.now() + LIMIT; Date.now() < deadline; await pause(25)) {
    const found = await look().catch((error: unknown) => void (failure = error));
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause: failure });
}

async function end(children: ChildProcess[]) {
  for (const child of children.splice(0).reverse()) {
    if (child.exitCode !== null || child.signalCode !== null) continue;
    child.kill('SIGKILL');
    await once(child, 'exit');
  }
}

export async function startPipeWire() {
  // Not in the tests' folder: a socket's path holds 107 bytes, and a bus address neither space nor accent.
  const folder = mkdtempSync('/tmp/moshdeck-pw-');
  const bus = `unix:path=${folder}/bus`;
  for (const [name, text] of Object.entries(files(bus))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const env: Record<string, string> = {
    PIPEWIRE_RUNTIME_DIR: folder,
    PIPEWIRE_REMOTE: join(folder, 'pipewire-0'),
  };
  const inside = {
    ...process.env,
    ...env,
    XDG_RUNTIME_DIR: folder,
    XDG_CONFIG_HOME: folder,
    XDG_STATE_HOME: folder,
    DBUS_SESSION_BUS_ADDRESS: bus,
    DBUS_SYSTEM_BUS_ADDRESS: bus,
    LD_PRELOAD: '', // A sanitizer is meant for the addon alone.
    LC_ALL: 'C.UTF-8',
  };

  const run = async (program: string, args: string[]) => {
    const options = { env: inside, timeout: LIMIT, killSignal: 'SIGKILL', maxBuffer: 2 ** 26 } as const;
    return (await promisify(execFile)(program, args, options)).stdout;
  };

  const children: ChildProcess[] = [];
  const killAll = () => children.forEach((child) => child.kill('SIGKILL'));
  process.once('exit', killAll);
  async function launch(program: string, ...args: string[]) {
    const child = spawn(program, args, { env: inside, stdio: ['ignore', 'pipe', 'ignore'] });
    await once(child, 'spawn');
    children.push(child);
    return child;
  }

  /** The serial number of each video source, by its name. */
  async function sources() {
    const nodes = (await run('pw-cli', ['list-objects', 'Node'])).split(/^\s*id \d+, type /m);
    const property = (node: string, key: string) => node.match(new RegExp(`${key} = "(.*)"$`, 'm'))?.[1];
    return new Map(
      nodes
        .filter((node) => property(node, 'media.class') === 'Video/Source')
        .map((node) => [property(node, 'node.name'), property(node, 'object.serial')]),
    );
  }

  async function start() {
    rmSync(join(folder, 'bus'), { force: true });
    const dbus = await launch('dbus-daemon', `--config-file=${folder}/bus.conf`, '--print-address');
    await once(dbus.stdout, 'data', { signal: AbortSignal.timeout(LIMIT) });
    await launch('pipewire');
    await until('PipeWire', sources);
    await launch('wireplumber');
    await until('WirePlumber', async () =>
      (await run('pw-cli', ['list-objects', 'Metadata'])).includes('metadata.name = "default"'),
    );
  }

  /** The last of `frames` frames that GStreamer gets from the source, as RGBA. */
  async function receive(name: string, frames = 1) {
    const serial = await until(`the source "${name}"`, async () => (await sources()).get(name));
    const file = join(mkdtempSync(join(folder, 'frames-')), 'raw');
    // Copying gives buffers straight back, so that a slow pipeline cannot starve the source.
    const pipeline =
      `pipewiresrc target-object=${serial} num-buffers=${frames} always-copy=true ! video/x-raw ! ` +
      `videoconvert ! video/x-raw,format=RGBA ! filesink location=${file}`;
    const log = await run('gst-launch-1.0', ['--verbose', ...pipeline.split(' ')]);
    const caps = log.split('\n').findLast((line) => /GstFileSink.*caps = video/.test(line)) ?? '';
    const side = (key: string) => Number(caps.match(new RegExp(`${key}=\\(int\\)(\\d+)`))?.[1]);
    const [width, height, raw] = [side('width'), side('height'), readFileSync(file)];
    rmSync(dirname(file), { recursive: true });
    if (!(raw.length >= 4 * width * height))
      throw new Error(`GStreamer got no frame from "${name}":\n${log}`);
    return { width, height, data: new Uint8Array(raw.subarray(-4 * width * height)) };
  }

  async function stop() {
    await end(children);
    process.off('exit', killAll);
    rmSync(folder, { recursive: true, force: true });
  }

  await start().catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return {
    env,
    receive,
    stop,
    names: async () => [...(await sources()).keys()],
    /** Kills the daemon, as a crash would, and leaves it down until `restart`. */
    crash: () => end(children),
    restart: () => end(children).then(start),
  };
}
