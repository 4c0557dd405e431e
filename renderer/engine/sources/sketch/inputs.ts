/** `s0` to `s3`: pictures from outside the sketch. */
import { messageOf } from '../../../../app/model/errors';
import type { Texture } from '../../../glsl/description';
import { openCamera } from '../../devices';
import type { Painter } from '../../gl/painter';
import { bindSpare, type RawTexture } from '../../gl/raw';
import { createChannels } from '../shader/channels';
import type { Feed, Loading, Moment } from '../source';
import type { Sampled } from './compile';
import type { Stream } from './extension';
import type { Files } from './files';

export interface Inputs {
  readonly globals: object;
  clear(): void;
  advance(delta: number, moment: Moment): void;
  /** Gives nothing for what is no input, or has no picture yet. */
  resolve(input: unknown, painter: Painter, feed: Feed): RawTexture | undefined;
  settled(): Promise<void>;
  readonly notes: readonly string[];
  restore(): void;
  dispose(): void;
}

interface Feeding {
  /** Asking for the same again, as each run of the file does, changes nothing. */
  readonly key: unknown;
  channel?: Texture;
  element?: TexImageSource;
  readonly stream?: string;
  release?(): void;
  note?: string;
}

/** The stand-in of a second input, which a deck never has. */
const STAND_IN: Texture = { from: 'input', index: 1 };

function play(from: string | MediaStream): HTMLVideoElement {
  const video = Object.assign(document.createElement('video'), { muted: true, loop: true });
  Object.assign(video, typeof from === 'string' ? { src: from } : { srcObject: from });
  video.play().catch(() => {});
  return video;
}

function hasPixels(element: TexImageSource): boolean {
  if ('videoWidth' in element) return element.readyState >= element.HAVE_CURRENT_DATA;
  if ('naturalWidth' in element) return element.complete && element.naturalWidth > 0;
  return !('width' in element) || element.width * element.height > 0;
}

export function createInputs(
  loading: Loading,
  files: Files,
  streamOf: (name: string) => Stream | undefined,
): Inputs {
  const { gl } = loading.gpu;
  let channels = createChannels(loading);

  class Input implements Sampled {
    dynamic = true;
    feeding?: Feeding;
    private uploaded?: { texture: RawTexture; element?: TexImageSource; painter?: Painter };
    private context?: CanvasRenderingContext2D;

    get src(): TexImageSource | null {
      return this.feeding?.element ?? null;
    }
    set src(element: TexImageSource | null) {
      this.feed({ key: element, element: element ?? undefined });
    }
    getTexture(): this {
      return this;
    }
    init({ src, dynamic }: { src?: TexImageSource; dynamic?: boolean } = {}): void {
      if (src) this.src = src;
      this.dynamic = dynamic ?? true;
      if (this.uploaded) this.uploaded.element = undefined;
    }
    initCanvas(width = 1000, height = 1000): CanvasRenderingContext2D {
      this.context ??= document.createElement('canvas').getContext('2d')!;
      this.init({ src: Object.assign(this.context.canvas, { width, height }) });
      return this.context;
    }
    initImage(url: unknown = ''): void {
      this.open(String(url), async (address) => {
        const image = Object.assign(new Image(), { src: address });
        await image.decode();
        return image;
      });
      this.dynamic = false;
    }
    initVideo(url: unknown = ''): void {
      this.open(String(url), play);
    }
    initCam(index = 0): void {
      if (!index || !loading.live) return void this.feed({ key: 'camera', channel: { from: 'camera' } });
      this.capture(`camera ${index}`, async () => {
        const devices = await navigator.mediaDevices.enumerateDevices();
        return openCamera(devices.filter(({ kind }) => kind === 'videoinput')[index]?.label);
      });
    }
    initScreen(): void {
      const desktop = { mandatory: { chromeMediaSource: 'desktop' } } as MediaTrackConstraints;
      this.capture('screen', () =>
        navigator.userAgent.includes('Electron')
          ? navigator.mediaDevices.getUserMedia({ video: desktop })
          : navigator.mediaDevices.getDisplayMedia({ video: true }),
      );
    }
    initDeck(): void {
      this.feed({ key: 'deck', channel: { from: 'other-deck' } });
    }
    initStream(name: unknown): void {
      this.feed({ key: `stream ${String(name)}`, stream: String(name) });
    }
    clear(): void {
      this.feeding?.release?.();
      this.feeding = undefined;
      gl.deleteTexture(this.uploaded?.texture.handle ?? null);
      this.forget();
    }
    forget(): void {
      this.uploaded = undefined;
    }

    /** False if it has that already. One that failed is worth another try. */
    private feed(next: Feeding): boolean {
      this.dynamic = true;
      if (this.feeding && this.feeding.key === next.key && !this.feeding.note) return false;
      this.clear();
      this.feeding = next;
      if (next.channel) channels.open(upright(next.channel), loading.feed);
      return true;
    }

    private feedLater(key: string, load: () => Promise<Partial<Feeding>>): Promise<void> | undefined {
      const feeding: Feeding = { key };
      if (!this.feed(feeding)) return undefined;
      const standIn = (error: unknown): Partial<Feeding> => {
        channels.open(upright(STAND_IN), loading.feed);
        return { channel: STAND_IN, note: `${messageOf(error)} A stand-in takes its place.` };
      };
      return load()
        .catch(standIn)
        .then((loaded) =>
          this.feeding === feeding ? void Object.assign(feeding, loaded) : loaded.release?.(),
        );
    }

    private open(url: string, show: (address: string) => TexImageSource | Promise<TexImageSource>): void {
      const path = files.pathOf(url);
      if (path) return void this.feed({ key: path, channel: { from: 'file', path } });
      const loaded = this.feedLater(url, async () => {
        if (url.startsWith('data:')) return { element: await show(url) };
        const address = URL.createObjectURL(await (await files.fetch(url)).blob());
        const element = await show(address);
        const release = (): void => {
          URL.revokeObjectURL(address);
          if ('pause' in element) element.pause();
        };
        return { element, release };
      });
      if (loaded && !loading.live) void files.track(loaded);
    }

    private capture(key: string, open: () => Promise<MediaStream>): void {
      const loaded = this.feedLater(key, async () => {
        if (!loading.live) throw new Error('A screen is live, so it is not opened here.');
        const stream = await open();
        return { element: play(stream), release: () => stream.getTracks().forEach((track) => track.stop()) };
      });
      if (loaded && !loading.live) void files.track(loaded);
    }

    resolve(painter: Painter, feed: Feed): RawTexture | undefined {
      const { feeding } = this;
      if (feeding?.channel) return channels.resolve(upright(feeding.channel), painter, feed);
      if (feeding?.stream !== undefined)
        feeding.element = elementOf(streamOf(feeding.stream), feeding.element);
      const element = feeding?.element;
      const fresh =
        this.uploaded?.element !== element || (this.dynamic && this.uploaded?.painter !== painter);
      if (element && fresh && hasPixels(element)) this.upload(element, painter);
      return this.uploaded?.texture;
    }

    private upload(element: TexImageSource, painter: Painter): void {
      const texture = this.uploaded?.texture ?? {
        handle: gl.createTexture(),
        shape: '2d',
        width: 1,
        height: 1,
      };
      this.uploaded = { texture, element, painter };
      bindSpare(gl, texture);
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, element);
    }
  }

  const inputs = Array.from({ length: 4 }, () => new Input());
  const clear = (): void => inputs.forEach((input) => input.clear());

  return {
    globals: Object.fromEntries(inputs.map((input, index) => [`s${index}`, input])),
    clear,
    advance: (delta, moment) => channels.advance(delta, moment),
    resolve: (input, painter, feed) => (input instanceof Input ? input.resolve(painter, feed) : undefined),
    settled: () => channels.settled(),
    get notes() {
      return [...channels.notes, ...inputs.flatMap(({ feeding }) => feeding?.note ?? [])];
    },
    restore() {
      channels.dispose();
      channels = createChannels(loading);
      for (const input of inputs) input.forget();
    },
    dispose() {
      clear();
      channels.dispose();
    },
  };
}

/** A sketch counts rows from the top, which to a shader is upside down. */
const upright = (texture: Texture): Texture => ({ ...texture, upsideDown: true });

function elementOf(
  stream: Stream | undefined,
  before: TexImageSource | undefined,
): TexImageSource | undefined {
  if (!stream || 'videoWidth' in stream) return stream;
  return before && 'srcObject' in before && before.srcObject === stream ? before : play(stream);
}
