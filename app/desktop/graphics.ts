import { app } from 'electron';
import { existsSync } from 'node:fs';
import { GRAPHICS_FLAGS } from '../host/chromium-flags';

const LINUX_GPU_DEVICES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];

/** Must run before Electron is ready, which is also before Electron can say what GPU there is. */
export function configureGraphics(): void {
  for (const flag of GRAPHICS_FLAGS) app.commandLine.appendSwitch(flag);
  // Otherwise two lost contexts in a row would switch WebGL off for the rest of the night.
  app.disableDomainBlockingFor3DAPIs();
  app.commandLine.appendSwitch('disable-gpu-process-crash-limit');

  // Through software GL, each new preview redraws the whole mixer window, which nearly halves the frame rate.
  const noGpu = process.platform === 'linux' && !LINUX_GPU_DEVICES.some(existsSync);
  if (noGpu && !app.commandLine.hasSwitch('enable-gpu'))
    app.commandLine.appendSwitch('disable-gpu-compositing');
}
