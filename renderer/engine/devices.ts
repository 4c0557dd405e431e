/** Cameras and sound inputs. Browsers change their ids at will, so they are known by their labels. */
import { InputError } from '../../app/model/errors';

type Kind = 'videoinput' | 'audioinput';

const NOUNS = { videoinput: 'camera', audioinput: 'sound input' };

/** Two of one model have the same label, so the later ones are numbered. */
async function labelled(kind: Kind): Promise<{ label: string; deviceId: string }[]> {
  const devices = (await navigator.mediaDevices.enumerateDevices()).filter((device) => device.kind === kind);
  return devices.map(({ label, deviceId }, index, all) => {
    const twins = all.slice(0, index).filter((other) => other.label === label).length;
    return { deviceId, label: label && twins > 0 ? `${label} #${twins + 1}` : label };
  });
}

/** Never asks for permission. Until that is given, browsers keep the labels to themselves. */
export async function deviceLabels(kind: Kind): Promise<string[]> {
  return (await labelled(kind)).flatMap(({ label }) => label || []);
}

async function openDevice(
  kind: Kind,
  label: string | undefined,
  wanted: MediaTrackConstraints,
): Promise<MediaStream> {
  const open = (more: MediaTrackConstraints = {}): Promise<MediaStream> =>
    navigator.mediaDevices.getUserMedia({
      [kind === 'videoinput' ? 'video' : 'audio']: { ...wanted, ...more },
    });
  if (!label) return open();

  // Opening any of them earns the permission that shows the labels.
  const first = (await labelled(kind)).some((device) => device.label === '') ? await open() : undefined;
  const device = (await labelled(kind)).find((candidate) => candidate.label === label);
  for (const track of first?.getTracks() ?? []) track.stop();
  if (!device)
    throw new InputError(`The ${NOUNS[kind]} "${label}" is not connected. Plug it in, or pick another.`);
  return open({ deviceId: { exact: device.deviceId } });
}

export const openCamera = (label: string | undefined): Promise<MediaStream> =>
  openDevice('videoinput', label, { width: { ideal: 1920 }, height: { ideal: 1080 } });

/** Processing that is meant for speech ruins music. */
const UNTOUCHED = { echoCancellation: false, autoGainControl: false, noiseSuppression: false };

export async function openSoundInput(label: string): Promise<MediaStream> {
  try {
    return await openDevice('audioinput', label, UNTOUCHED);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      (error as Error).name === 'NotAllowedError'
        ? 'Access to the sound input was denied. Allow it in the privacy settings.'
        : 'There is no sound input. Plug one in, or listen to a file or a deck.',
    );
  }
}
