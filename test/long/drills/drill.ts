/** Things that go wrong in a club are done to the real app, and judged by the output's pixels. */
import { spawn } from 'node:child_process';
import { expect, onTestFinished } from 'vitest';
import { sandboxFlags } from '../../../app/host/chromium-flags';
import { ROOT } from '../../../build/paths.mjs';
import { LOOPBACK_ONLY } from '../../support/browser';
import { openApp } from '../../support/desktop';
import { connect } from '../../support/host';
import { colorAt, decodePng, near } from '../../support/pixels';

export const GREEN_SHADER = 'void mainImage(out vec4 c, vec2 p) { c = vec4(0, 1, 0, 1); }';

/** The test driver loses a page whose process dies, so a drill reaches its windows through the main process. */
export async function openDrill(...args: Parameters<typeof openApp>) {
  const opened = await openApp(...args);
  const { port, hash } = new URL(opened.mixer.url());
  const link = await connect(Number(port), hash.slice(1));
  const inWindow = <T>(title: string, work: string) =>
    opened.app.evaluate(
      ({ BrowserWindow }, [wanted, code]) => {
        const found = BrowserWindow.getAllWindows().find((window) => window.getTitle() === wanted);
        return found && new Function('window', 'process', `return ${code}`)(found, process);
      },
      [title, work],
    ) as Promise<T>;
  async function look() {
    const png = await inWindow<string>(
      'Moshdeck output',
      `window.capturePage().then((image) => image.toPNG().toString('base64'))`,
    );
    return decodePng(Buffer.from(png, 'base64'));
  }
  return {
    ...opened,
    port,
    link,
    look,
    inWindow,
    set: (address: string, value: number | boolean | string) => link.send({ type: 'set', address, value }),
    shows: (color: number[]) => expect.poll(async () => colorAt(await look())).toEqual(near(color, 6)),
    notices: () => link.state.status.notices.map(({ text }) => text).join('\n'),
    kill: (title: string) => inWindow(title, `process.kill(window.webContents.getOSProcessId(), 'SIGKILL')`),
    hang: (title: string) => inWindow(title, `void window.webContents.executeJavaScript('for (;;);')`),
  };
}

/** With no driver, for an app that is to be killed or is to end by itself. */
export function startElectron(dataDir: string, ...args: string[]) {
  const own = ['--port', '0', '--osc-port', '0', '--data-dir', dataDir, ...args];
  const flags = [...sandboxFlags(), ...LOOPBACK_ONLY, ROOT, '--', ...own];
  const child = spawn(process.env.MOSHDECK_TEST_ELECTRON!, flags, { stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}
