/** Small pictures of sources that are on no deck, made between the show's frames. */
import { looseValuesAt } from '../../../app/model/declared';
import { NO_MUSIC } from '../../../app/model/music';
import type { Params, ValuesOf } from '../../../app/model/params';
import { BINARY, THUMBNAIL_SIZE, type Report, type Signal } from '../../../app/model/protocol';
import { under } from '../../../app/model/show';
import { sourceParams } from '../../../app/model/table';
import { NOTHING } from '../../../shaders/lib/blend';
import type { Link } from '../../link';
import { createPainter, whole } from '../gl/painter';
import { loadSource } from '../sources/load';
import type { Feed, Surroundings } from '../sources/source';

type Order = Extract<Signal, { type: 'thumbnail' }>;

const NO_FEED: Feed = { has: () => false, picture: () => NOTHING };
const RENDER_SIZE = { width: 1280, height: 720 };
/** Many clips fade in from black, and many visuals need a moment to draw anything. */
const CLIP_PLACE = 0.2;
const RUN_UP = { frames: 8, seconds: 0.15 };

/** The host gives one order at a time. An answer with no picture means that none can be made. */
export function createThumbnails(surroundings: Surroundings, link: Link<Report>): (order: Order) => void {
  const { gpu, catalog } = surroundings;

  async function shoot({ source: ref, values: given }: Order): Promise<ImageBitmap> {
    const inPoint = Number(given.in ?? 0);
    const stored = under('', {
      ...given,
      sound: false,
      position: inPoint + CLIP_PLACE * (Number(given.out ?? 1) - inPoint),
    });
    const loading = {
      ...surroundings,
      live: false,
      deck: 'a',
      size: THUMBNAIL_SIZE,
      seed: 1,
      feed: NO_FEED,
    } as const;
    const valuesOf = (params: Params): ValuesOf<Params> => looseValuesAt(stored, '', params);
    const source = await loadSource(ref, {
      ...loading,
      valuesOf,
      values: valuesOf(sourceParams(catalog, ref)),
    });
    try {
      const values = valuesOf(sourceParams(catalog, ref, source.declaration));
      const frames = ref.kind === 'clip' || ref.kind === 'image' ? 1 : RUN_UP.frames;
      for (let index = 1; ; index++) {
        const delta = frames > 1 ? RUN_UP.seconds : 0;
        const music = { ...NO_MUSIC, beat: 2 * index * delta };
        source.advance(delta, values, { music, level: 0, listenedTo: false, react: false, global: () => 0 });
        const frame = {
          time: index * delta,
          delta,
          seed: 1,
          music,
          size: frames > 1 ? RENDER_SIZE : THUMBNAIL_SIZE,
          drawSize: THUMBNAIL_SIZE,
        };
        const painter = createPainter(gpu.programs, gpu.pool, frame, false);
        const picture = source.picture(values, painter, NO_FEED);
        if (index < frames) {
          await new Promise((resume) => setTimeout(resume));
          continue;
        }
        const { width, height } = gpu.canvas;
        Object.assign(gpu.canvas, THUMBNAIL_SIZE);
        painter.paint(picture, { framebuffer: null, viewport: whole(THUMBNAIL_SIZE), opaque: true });
        const image = gpu.canvas.transferToImageBitmap();
        Object.assign(gpu.canvas, { width, height });
        return image;
      }
    } finally {
      source.dispose();
    }
  }

  async function encode(image: ImageBitmap): Promise<Uint8Array> {
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(image);
    return new Uint8Array(
      await (await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.8 })).arrayBuffer(),
    );
  }

  return (order) =>
    void shoot(order)
      .then(encode)
      .catch(() => new Uint8Array())
      .then((jpeg) => {
        const message = new Uint8Array(5 + jpeg.length).fill(BINARY.thumbnail, 0, 1);
        new DataView(message.buffer).setUint32(1, order.id);
        message.set(jpeg, 5);
        link.sendBytes(message);
      });
}
