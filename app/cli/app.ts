import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { sandboxFlags } from '../host/chromium-flags';
import { showOfFiles } from '../host/launch';
import { portOf } from '../host/options';
import { ROOT, untilInterrupted, warn, type CliCommand } from './command';
import { electronEnvironment, hasDisplay, obtainElectron, testRuntime } from './runtimes';
import { serve } from './serve';

export const app: CliCommand = {
  name: '',
  usage: '[FILE [FILE]]',
  summary: 'Opens the app with a show, or with these on decks A and B.',
  options: [...serve.options, 'test-runtime'],
  async run(files, options, args) {
    // Mistakes are pointed out before anything is downloaded or opened.
    portOf(options);
    portOf(options, 'osc-port');
    showOfFiles(files);

    const serveInstead = (reason: string): Promise<number> => {
      warn(`${reason}, so the mixer runs in a browser instead.`);
      return serve.run(files, options, args);
    };
    if (!hasDisplay()) return serveInstead('There is no display for Electron to open a window on');
    const electron = options.has('test-runtime') ? testRuntime() : obtainElectron();
    if (!electron) return serveInstead("Electron's binary is not installed and could not be downloaded");

    const child = spawn(electron, [...sandboxFlags(), ROOT, '--', ...args], {
      stdio: 'inherit',
      env: electronEnvironment(),
    });
    void untilInterrupted().then(() => child.kill());
    const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (signal && !child.killed) warn(`Electron stopped with ${signal}. "moshdeck doctor" may tell why.`);
    return code ?? Number(!child.killed);
  },
};
