/** The desktop app: the host, with windows around it. */
import { app, dialog } from 'electron';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STREAM_FLAGS } from '../host/chromium-flags';
import { startHost } from '../host/host';
import { outliveErrors } from '../host/log';
import { parseOptions } from '../host/options';
import { InputError, messageOf } from '../model/errors';
import { watchDevices } from './devices';
import { answerDialogs } from './dialogs';
import { openEngine } from './engine-window';
import { configureGraphics } from './graphics';
import { installMenu } from './menu';
import { openMixer } from './mixer-window';
import { isFirstCopy, takeHandedFiles } from './second-copy';
import { restrictSession } from './security';

/** What follows `--`, or for an installed app all but the switches that are meant for Chromium. */
function ownArguments(): string[] {
  const { argv } = process;
  if (argv.includes('--')) return argv.slice(argv.indexOf('--') + 1);
  return argv
    .slice(app.isPackaged ? 1 : 2)
    .filter((arg) => !/^(--no-sandbox|--remote-|--inspect|-psn_)/.test(arg));
}

/** Where nothing can be written there is no lock to be had either, and the show must go on. */
function isWritable(folder: string): boolean {
  try {
    const probe = join(folder, `probe-${process.pid}`);
    writeFileSync(probe, 'probe');
    rmSync(probe);
    return true;
  } catch {
    return false;
  }
}

async function start(): Promise<void> {
  const options = parseOptions(ownArguments());
  app.setPath('userData', join(options.dataDir, 'browser'));
  if (!isFirstCopy(options.positionals) && isWritable(options.dataDir)) {
    console.error(
      'moshdeck: It is open already, and has been handed any files. Another --data-dir opens a second one.',
    );
    return app.exit(0);
  }
  configureGraphics();
  for (const [flag, value] of Object.entries(STREAM_FLAGS))
    app.commandLine.appendSwitch(flag, [app.commandLine.getSwitchValue(flag), value].filter(Boolean).join());

  const host = await startHost({
    shell: 'desktop',
    files: options.positionals,
    options,
    dist: __dirname,
  });
  for (const { text } of host.store.state.status.notices) console.error(`moshdeck: ${text}`);
  await app.whenReady();

  restrictSession(host);
  watchDevices(host.store);
  const mixer = openMixer(host);
  openEngine(host, mixer);
  installMenu(host, mixer);
  answerDialogs(mixer);
  takeHandedFiles(host, mixer);
  app.on('child-process-gone', (_, { type, reason }) => host.log(`The ${type} process is gone: ${reason}.`));
  outliveErrors(host.store, host.log);

  mixer.on('closed', () => app.quit());
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.quit());
  app.once('before-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit(0));
  });
}

start().catch((error: unknown) => {
  console.error(error instanceof InputError ? `moshdeck: ${error.message}` : error);
  if (app.isPackaged) dialog.showErrorBox('Moshdeck cannot start', messageOf(error));
  app.exit(1);
});
