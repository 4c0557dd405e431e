import { createSocket } from 'node:dgram';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { BACKEND_NAME, loadAddon } from '../host/addon';
import { findFfmpeg } from '../host/ffmpeg';
import { addonFolder } from '../host/sharing';
import { DEFAULT_OSC_PORT, DEFAULT_PORT, portOf, type Options } from '../host/options';
import { startServer } from '../host/server';
import { messageOf } from '../model/errors';
import { columns, PAGES, printJson, type CliCommand } from './command';
import { midiPorts } from './devices';
import { findChromium, hasDisplay, installedElectron, testRuntime } from './runtimes';
import { withStudio } from './studio';

interface Finding {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
  /** How to mend it. */
  readonly fix?: string;
}

const finding = (name: string, ok: boolean, detail: string, fix: string): Finding => ({
  name,
  ok,
  detail,
  ...(!ok && { fix }),
});

const NEEDED_CODECS = ['H.264', 'VP8', 'VP9', 'AV1'];

export const doctor: CliCommand = {
  name: 'doctor',
  usage: '[--json]',
  summary: 'Says what works on this machine, and how to mend the rest.',
  options: ['json', 'data-dir', 'port', 'osc-port', 'test-runtime'],
  async run(_, options) {
    const electron = options.has('test-runtime') ? testRuntime() : installedElectron();
    const findings = [
      finding(
        'Node',
        process.versions.node.localeCompare('20.19', 'en', { numeric: true }) >= 0,
        process.version,
        'Install Node 20.19 or later.',
      ),
      finding(
        'Electron',
        Boolean(electron),
        electron ?? 'Not downloaded',
        'Run "npm start" once while online. Until then, "moshdeck serve" runs the mixer in a browser.',
      ),
      finding(
        'Display',
        hasDisplay(),
        hasDisplay() ? 'Present' : 'None',
        'Set DISPLAY. Only the app needs one.',
      ),
      dataFolder(options.dataDir),
      sharing(),
      midi(),
      finding(
        'ffmpeg',
        Boolean(findFfmpeg()),
        findFfmpeg() ?? 'Not installed',
        'Install it to play ProRes, DXV and other video that must be converted.',
      ),
      await oscPort(portOf(options, 'osc-port') ?? DEFAULT_OSC_PORT),
      await port(portOf(options) ?? DEFAULT_PORT),
      ...(electron || findChromium()
        ? await graphics(options)
        : [
            finding(
              'Graphics',
              false,
              'No browser to try it in',
              'Install Chromium, or let Electron download.',
            ),
          ]),
    ];
    if (options.has('json')) printJson(findings);
    else {
      const rows = findings.flatMap(({ name, ok, detail, fix }) => [
        [ok ? 'ok' : 'NO', name, detail],
        ...(fix ? [['', '', fix]] : []),
      ]);
      console.log(columns(rows));
    }
    return 0;
  },
};

function sharing(): Finding {
  const addon = loadAddon(addonFolder(__dirname));
  const lack = 'missing' in addon ? addon : addon.probe();
  return finding(BACKEND_NAME, !lack, lack?.missing ?? 'Ready to share', lack?.fix ?? '');
}

function midi(): Finding {
  const { inputs, problem } = midiPorts();
  const fix = 'OSC, keys and gamepads work without it. On Linux it needs libasound2 and the snd-seq module.';
  return finding('MIDI', !problem, problem ?? (inputs.join(', ') || 'No controller is plugged in'), fix);
}

function oscPort(number: number): Promise<Finding> {
  const socket = createSocket('udp4');
  const fix = 'Close that program (it may be Moshdeck), or use --osc-port.';
  return new Promise<Finding>((resolve) => {
    socket.on('error', () => resolve(finding('OSC', false, `UDP port ${number} is taken`, fix)));
    socket.bind(number, '127.0.0.1', () => resolve(finding('OSC', true, `UDP port ${number} is free`, fix)));
  }).finally(() => socket.close());
}

function dataFolder(path: string): Finding {
  let nearest = path;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  let writable = statSync(nearest).isDirectory();
  try {
    accessSync(nearest, constants.W_OK);
  } catch {
    writable = false;
  }
  return finding(
    'Data folder',
    writable,
    path,
    'It cannot be written. Mend its permissions, or use --data-dir.',
  );
}

async function port(number: number): Promise<Finding> {
  const fix = 'Close that program (it may be Moshdeck), or use --port.';
  try {
    (await startServer({ port: number, tokens: {}, pages: PAGES, routes: {} })).close();
    return finding('Port', true, `${number} is free`, fix);
  } catch (error) {
    return finding('Port', false, messageOf(error), fix);
  }
}

async function graphics(options: Options): Promise<Finding[]> {
  const { machine, errors } = await withStudio(options, (studio) => studio.run({ type: 'probe' }, 30));
  if (!machine)
    return [finding('Graphics', false, errors.join(' '), 'Install or update the graphics driver.')];
  const { browser, renderer, software, decodes, encodes } = machine;
  const codecsFix = 'Use the desktop app, or a Chromium built with all codecs.';
  return [
    finding('Graphics', true, `WebGL 2 in ${browser}`, ''),
    finding(
      'GPU',
      !software,
      renderer,
      "Drawing falls to the processor, at a lower quality. Install the GPU's driver.",
    ),
    finding(
      'Video decoding',
      NEEDED_CODECS.every((codec) => decodes.includes(codec)),
      decodes.join(', '),
      codecsFix,
    ),
    finding(
      'Video encoding',
      encodes.includes('H.264') && encodes.includes('VP9'),
      encodes.join(', '),
      codecsFix,
    ),
  ];
}
