import { InputError } from '../../../app/model/errors';

const WANTED = { width: { ideal: 1920 }, height: { ideal: 1080 } };

async function listCameras(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter(({ kind }) => kind === 'videoinput');
}

/** Never asks for permission. Until that is given, browsers keep the labels to themselves. */
export async function cameraLabels(): Promise<string[]> {
  return (await labelled()).flatMap(({ label }) => label || []);
}

/** Two cameras of one model have the same label, so the later ones are numbered. */
async function labelled(): Promise<{ label: string; deviceId: string }[]> {
  return (await listCameras()).map(({ label, deviceId }, index, all) => {
    const twins = all.slice(0, index).filter((other) => other.label === label).length;
    return { deviceId, label: label && twins > 0 ? `${label} #${twins + 1}` : label };
  });
}

export async function openCamera(label: string | undefined): Promise<MediaStream> {
  const open = (more: MediaTrackConstraints = {}): Promise<MediaStream> =>
    navigator.mediaDevices.getUserMedia({ video: { ...WANTED, ...more } });
  if (label === undefined) return open();

  // Opening any camera earns the permission that shows the labels.
  const first = (await labelled()).some((camera) => camera.label === '') ? await open() : undefined;
  const camera = (await labelled()).find((candidate) => candidate.label === label);
  for (const track of first?.getTracks() ?? []) track.stop();
  if (!camera) throw new InputError(`The camera "${label}" is not connected. Plug it in, or pick another.`);
  return open({ deviceId: { exact: camera.deviceId } });
}
