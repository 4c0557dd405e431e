import { spawn } from 'node:child_process';
import { startHost } from '../host/host';
import { outliveErrors } from '../host/log';
import { SHOW_OPTIONS, untilInterrupted, warn, type CliCommand } from './command';
import { hasDisplay } from './runtimes';

export const serve: CliCommand = {
  name: 'serve',
  usage: '[FILE [FILE]]',
  summary: 'Runs the mixer in a browser, without Electron.',
  options: [
    ...SHOW_OPTIONS,
    'map',
    'share',
    'allow-origin',
    'data-dir',
    'port',
    'osc-port',
    'osc-feedback',
    'network',
    'join',
    'stream-name',
    'safe',
    'no-open',
  ],
  async run(files, options) {
    const interrupted = untilInterrupted();
    const host = await startHost({ shell: 'browser', files, options, dist: __dirname });
    outliveErrors(host.store, host.log);
    for (const { text } of host.store.state.status.notices) warn(text);
    const { osc, midi } = host.store.state.status;
    for (const problem of [osc.problem, midi.problem]) if (problem) warn(problem);
    console.log(`The mixer is at ${host.mixerUrl}`);
    if (!options.has('no-open') && hasDisplay()) openInBrowser(host.mixerUrl);
    await interrupted;
    await host.close();
    return 0;
  },
};

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(program!, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be started. Open that address in Chrome or Chromium.'))
    .unref();
}
