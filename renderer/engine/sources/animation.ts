import type { Image } from './surface';

export interface Animation {
  advance(seconds: number): void;
  settled(): Promise<void>;
  readonly frames: number;
  dispose(): void;
}

/** Browsers show a frame that claims next to no time for a tenth of a second, and files rely on it. */
const secondsOf = ({ duration }: VideoFrame): number =>
  duration && duration > 10_000 ? duration / 1e6 : 0.1;

const TOLERANCE = 1e-6;

const SIGNATURES = { 'image/gif': 'GIF8', 'image/png': 'PNG', 'image/webp': 'WEBP', 'image/avif': 'ftypavi' };

/** Plays an animated image in a loop, one decoded frame at a time. A still image gives nothing. */
export async function openAnimation(
  data: Uint8Array<ArrayBuffer>,
  show: (image: Image) => void,
  live: boolean,
): Promise<Animation | undefined> {
  // Files from the web often have the wrong extension, so the first bytes decide.
  const head = String.fromCharCode(...data.subarray(0, 12));
  const type = Object.entries(SIGNATURES).find(([, signature]) => head.includes(signature))?.[0];
  if (!type || typeof ImageDecoder === 'undefined') return undefined;

  const decoder = new ImageDecoder({ data, type });
  await decoder.tracks.ready;
  await decoder.completed;
  const frames = decoder.tracks.selectedTrack?.frameCount ?? 1;
  if (frames < 2) return void decoder.close();

  let next = 0;
  let remaining = 0;
  let working: Promise<void> | undefined;

  async function catchUp(): Promise<void> {
    while (remaining < TOLERANCE) {
      const { image } = await decoder.decode({ frameIndex: next });
      next = (next + 1) % frames;
      remaining += secondsOf(image);
      show(image);
    }
  }
  await catchUp();

  return {
    frames,
    advance(seconds) {
      remaining = Math.max(remaining - seconds, live ? -1 : -Infinity);
      // Past a damaged frame, the loop starts again.
      working ??= catchUp()
        .catch(() => void (next = 0))
        .finally(() => (working = undefined));
    },
    settled: async () => working,
    dispose: () => decoder.close(),
  };
}
