/** The textures that a shader reads from outside itself. Each is opened when it is first asked for. */
import { messageOf } from '../../../../app/model/errors';
import { extensionOf, kindOfFile } from '../../../../app/model/file-names';
import type { Size } from '../../../../app/model/math';
import { step, type Picture, type Snippet } from '../../../../app/model/picture';
import { valuesAt } from '../../../../app/model/show';
import { sourceForFile, type SourceRef } from '../../../../app/model/source';
import { sourceParams } from '../../../../app/model/table';
import type { Texture } from '../../../glsl/description';
import { handleOf } from '../../gl/context';
import type { Painter } from '../../gl/painter';
import { bindSpare, createTexture, faceOf, fillTexture, type RawTexture } from '../../gl/raw';
import { loadSource } from '../load';
import { fetchMedia } from '../media';
import type { Feed, Loading, Moment, Source } from '../source';

export interface Channels {
  /** Starts loading it, if it has not been asked for before. */
  open(texture: Texture, feed: Feed): void;
  /** Gives nothing while it is loading. This may draw, so it must be called outside of raw drawing. */
  resolve(texture: Texture, painter: Painter, feed: Feed): RawTexture | undefined;
  sizeOf(texture: Texture): Size | undefined;
  advance(delta: number, moment: Moment): void;
  settled(): Promise<void>;
  readonly notes: readonly string[];
  dispose(): void;
}

/** From our pictures, which are premultiplied and start at the top, to what a shader expects. */
const FOR_SHADER: Snippet = {
  name: 'for shader',
  stage: 'sample',
  shader: 'vec4 effect(vec2 uv) { return straighten(source(vec2(uv.x, params.flip ? 1.0 - uv.y : uv.y))); }',
};

const STAND_INS: readonly SourceRef[] = [
  { kind: 'visual', name: 'grid' },
  { kind: 'visual', name: 'liquid' },
];
/** A camera that a shader no longer reads is let go after this many frames. */
const IDLE_FRAMES = 120;

interface Channel {
  loading?: Promise<void>;
  still?: RawTexture;
  pixels?: Uint8Array | Float32Array;
  moving?: { source: Source; values: Loading['values'] };
  used: number;
}

/** Animated and vector images go through the image source. The rest keep the colour under their transparent pixels. */
const isStill = (path: string): boolean =>
  kindOfFile(path) === 'image' && !['gif', 'svg', 'apng'].includes(extensionOf(path));

export function createChannels(loading: Loading): Channels {
  const { gl } = loading.gpu;
  const channels = new Map<unknown, Channel>();
  const notes = new Set<string>();
  const painted = new WeakMap<Painter, Map<string, RawTexture>>();
  let frame = 0;

  function free({ still, moving }: Channel): void {
    gl.deleteTexture(still?.handle ?? null);
    moving?.source.dispose();
  }

  async function openSource(ref: SourceRef): Promise<Partial<Channel>> {
    const values = { ...valuesAt({}, '', sourceParams(loading.catalog, ref)), fit: 'stretch' };
    return { moving: { source: await loadSource(ref, { ...loading, values }), values } };
  }

  async function openImages(paths: readonly string[], flip: boolean): Promise<Partial<Channel>> {
    const options: ImageBitmapOptions = {
      premultiplyAlpha: 'none',
      colorSpaceConversion: 'none',
      ...(flip && { imageOrientation: 'flipY' }),
    };
    const images = await Promise.all(
      paths.map(async (path) =>
        createImageBitmap(await (await fetchMedia(loading.mediaUrl(path))).blob(), options),
      ),
    );
    const still = createTexture(gl, paths.length === 6 ? 'cube' : '2d', images[0]!, 'byte');
    bindSpare(gl, still);
    images.forEach((image, face) => {
      gl.texSubImage2D(faceOf(gl, still, face), 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
      image.close();
    });
    return { still };
  }

  /** Its name among the channels, and how to load it. Nothing for what needs no loading. */
  function planFor(
    texture: Texture,
    feed?: Feed,
  ): [key: string, load: () => Promise<Partial<Channel>>] | undefined {
    switch (texture.from) {
      case 'file': {
        const { path, upsideDown = false } = texture;
        return [
          `${path} ${upsideDown}`,
          async () => (isStill(path) ? openImages([path], !upsideDown) : openSource(sourceForFile(path))),
        ];
      }
      case 'faces':
        return [texture.paths.join('\n'), () => openImages(texture.paths, false)];
      case 'camera':
        return [
          'camera',
          () =>
            loading.live
              ? openSource({ kind: 'camera' })
              : Promise.reject(new Error('A camera is live, so it is not opened here.')),
        ];
      case 'input':
      case 'other-deck': {
        const index = texture.from === 'input' ? texture.index : 0;
        return feed?.has(texture.from === 'input' ? index : 'other') === false
          ? [`stand-in ${index}`, () => openSource(STAND_INS[index]!)]
          : undefined;
      }
      default:
        return undefined;
    }
  }

  function open(texture: Texture, feed: Feed): Channel | undefined {
    const [key, load] = planFor(texture, feed) ?? [];
    if (!load) return undefined;
    const known = channels.get(key);
    if (known) return Object.assign(known, { used: frame });
    const channel: Channel = { used: frame };
    channels.set(key, channel);
    channel.loading = load()
      .catch(
        (error: unknown) => (
          notes.add(`${messageOf(error)} A stand-in takes its place.`),
          openSource(STAND_INS[0]!)
        ),
      )
      .then((opened) =>
        channels.get(key) === channel ? void Object.assign(channel, opened) : free({ ...opened, used: 0 }),
      );
    return channel;
  }

  /** Pixels that change from frame to frame take over the texture of those that they replace. */
  function upload({
    pixels,
    channels: count,
    shape = '2d',
    ...size
  }: Extract<Texture, { from: 'data' }>): RawTexture {
    let channel = channels.get(pixels);
    if (!channel) {
      const fits = ({ still, pixels: old, used }: Channel): boolean =>
        used < frame &&
        old?.constructor === pixels.constructor &&
        old.length === pixels.length &&
        still!.shape === shape &&
        still!.width === size.width;
      const spare = [...channels.values()].find(fits);
      channels.delete(spare?.pixels);
      const still =
        spare?.still ?? createTexture(gl, shape, size, pixels instanceof Uint8Array ? 'byte' : 'float');
      fillTexture(gl, still, count === 4 ? pixels : asRgba(pixels));
      channels.set(pixels, (channel = { still, pixels, used: frame }));
    }
    channel.used = frame;
    return channel.still!;
  }

  function paint(
    key: string,
    picture: () => Picture,
    size: Size,
    flip: boolean,
    painter: Painter,
  ): RawTexture {
    const done = painted.get(painter) ?? new Map<string, RawTexture>();
    painted.set(painter, done);
    if (!done.has(key)) {
      const { texture } = painter.draw(step(FOR_SHADER, [picture()], { flip }), size);
      done.set(key, { handle: handleOf(texture), shape: '2d', width: size.width, height: size.height });
    }
    return done.get(key)!;
  }

  return {
    open,
    resolve(texture, painter, feed) {
      if (texture.from === 'data') return upload(texture);
      const [flip, { drawSize }] = [!texture.upsideDown, painter.frame];
      const channel = open(texture, feed);
      const key = `${planFor(texture, feed)?.[0] ?? JSON.stringify([texture.from, 'index' in texture && texture.index])} ${flip}`;
      if (!channel)
        return paint(
          key,
          () => feed.picture(texture.from === 'input' ? texture.index : 'other'),
          drawSize,
          flip,
          painter,
        );
      if (!channel.moving) return channel.still;
      const { source, values } = channel.moving;
      return paint(key, () => source.picture(values, painter, feed), source.size ?? drawSize, flip, painter);
    },
    sizeOf(texture) {
      if (texture.from === 'data') return texture;
      const channel = channels.get(planFor(texture)?.[0]);
      return channel?.still ?? channel?.moving?.source.size;
    },
    advance(delta, moment) {
      frame++;
      for (const [key, channel] of channels) {
        channel.moving?.source.advance(delta, channel.moving.values, {
          ...moment,
          level: 0,
          listenedTo: false,
        });
        if (frame - channel.used > IDLE_FRAMES && channels.delete(key)) free(channel);
      }
    },
    async settled() {
      for (const channel of channels.values())
        await channel.loading?.then(() => channel.moving?.source.settled?.());
    },
    get notes() {
      return [...notes];
    },
    dispose() {
      channels.forEach(free);
      channels.clear();
    },
  };
}

function asRgba(levels: Uint8Array | Float32Array): Uint8Array | Float32Array {
  const rgba =
    levels instanceof Uint8Array
      ? new Uint8Array(4 * levels.length).fill(255)
      : new Float32Array(4 * levels.length).fill(1);
  for (let at = 0; at < levels.length; at++) rgba[4 * at] = rgba[4 * at + 1] = rgba[4 * at + 2] = levels[at]!;
  return rgba;
}
