import { setTimeout as sleep } from 'node:timers/promises';
import type { ElectronApplication, Page } from 'playwright-core';

/** Resolves as soon as the process has been told to die. */
export async function killGpuProcess(app: ElectronApplication) {
  const find = () => app.evaluate((own) => own.app.getAppMetrics().find(({ type }) => type === 'GPU')?.pid);
  while (!(await find())) await sleep(20);
  process.kill((await find())!, 'SIGKILL');
}

/** Watches the engine's context, which is found by the canvas that hands over its frames. */
export const watchContext = (engine: Page) =>
  engine.evaluateHandle(async () => {
    const { transferToImageBitmap } = OffscreenCanvas.prototype;
    const canvas = await new Promise<OffscreenCanvas>((found) => {
      OffscreenCanvas.prototype.transferToImageBitmap = function (this: OffscreenCanvas) {
        found(this);
        return transferToImageBitmap.call(this);
      };
    });
    const watch = {
      restored: 0,
      restoredAt: 0,
      lose: () => canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext(),
      /** As when a driver stays away. */
      loseForGood() {
        const extension = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
        Object.getPrototypeOf(extension).restoreContext = () => {};
        extension.loseContext();
      },
    };
    canvas.addEventListener('webglcontextrestored', () => {
      watch.restored++;
      watch.restoredAt = Date.now();
    });
    return watch;
  });
