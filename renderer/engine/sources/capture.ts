/** Live pictures: a camera, a screen or a window. */
import { InputError, messageOf } from '../../../app/model/errors';
import type { CAPTURE_PARAMS } from '../../../app/model/media-params';
import { openCamera } from '../devices';
import type { Loader, Loading, Source } from './source';
import { createSurface } from './surface';

type Params = typeof CAPTURE_PARAMS;

interface Device {
  open(): Promise<MediaStream>;
  /** Why it would not open, by the name of the browser's error. */
  readonly refusals: Readonly<Record<string, string>>;
  readonly whenEnded: string;
  readonly comesBack: boolean;
}

const FIRST_FRAME_MS = 10_000;
const RETRY_MS = 1000;

export const loadCamera: Loader<'camera', Params> = ({ label }, loading) =>
  capture(loading, {
    open: () => openCamera(label),
    refusals: {
      NotAllowedError:
        "Access to the camera was denied. Allow it in the system's or the browser's privacy settings.",
      NotFoundError: 'No camera is connected. Plug one in and try again.',
      NotReadableError: 'The camera would not start. Close any other program that is using it.',
    },
    whenEnded: 'The camera was unplugged or switched off. Its last frame is held until it is back.',
    comesBack: true,
  });

export const loadScreen: Loader<'screen', Params> = ({ id }, loading) => {
  const gone = 'That screen or window cannot be captured any more. Pick it again.';
  const electron = {
    mandatory: { chromeMediaSource: 'desktop', chromeMediaSourceId: id },
  } as MediaTrackConstraints;
  return capture(loading, {
    open: () =>
      id === undefined
        ? navigator.mediaDevices.getDisplayMedia({ video: true })
        : navigator.mediaDevices.getUserMedia({ video: electron }),
    refusals: {
      NotAllowedError: "Screen capture was cancelled or denied. Allow it in the system's privacy settings.",
      InvalidStateError: 'A browser only captures a screen after a click. Pick the screen again.',
      NotFoundError: gone,
      NotReadableError: gone,
      AbortError: gone,
    },
    whenEnded: 'The captured window was closed, or sharing was stopped. Its last frame is held.',
    comesBack: false,
  });
};

async function capture({ gpu, live }: Loading<Params>, device: Device): Promise<Source<Params>> {
  if (!live)
    throw new InputError('A camera or a screen cannot be rendered to a file. Use a clip in its place.');
  const surface = createSurface(gpu);
  const video = Object.assign(document.createElement('video'), { muted: true });
  let track: MediaStreamTrack | undefined;
  let shownAt: number | undefined;
  let retry: number | undefined;
  let disposed = false;

  async function connect(): Promise<void> {
    const stream = await device.open();
    track = stream.getVideoTracks()[0]!;
    video.srcObject = stream;
    try {
      await withinTime(video.play());
    } catch (error) {
      track.stop();
      throw error;
    }
    if (disposed) track.stop();
    else if (device.comesBack) track.addEventListener('ended', reconnectSoon);
  }

  function reconnectSoon(): void {
    if (!disposed) retry = window.setTimeout(() => connect().catch(reconnectSoon), RETRY_MS);
  }

  function takeFrame(): void {
    // A video element goes black when its stream ends, so only frames of a live track are taken.
    if (track?.readyState !== 'live' || video.readyState < video.HAVE_CURRENT_DATA) return;
    const frame = new VideoFrame(video);
    if (frame.timestamp === shownAt) return frame.close();
    shownAt = frame.timestamp;
    surface.show(frame);
  }

  try {
    await connect();
  } catch (error) {
    throw new InputError(device.refusals[(error as Error).name] ?? messageOf(error));
  }
  takeFrame();

  return {
    advance: takeFrame,
    get size() {
      return surface.size;
    },
    picture: ({ fit }, painter) => surface.picture(fit, painter),
    report: () =>
      track?.readyState === 'live'
        ? { detail: `${video.videoWidth}×${video.videoHeight}, live` }
        : { problem: device.whenEnded },
    restore: surface.restore,
    dispose() {
      disposed = true;
      clearTimeout(retry);
      track?.stop();
      video.srcObject = null;
      surface.dispose();
    },
  };
}

function withinTime(playing: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new InputError('The device opened, but sent no picture.')), FIRST_FRAME_MS);
    playing.then(resolve, reject);
  });
}
