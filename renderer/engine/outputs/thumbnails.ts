/** Small pictures of sources that are on no deck, made between the show's frames. */
import { looseValuesAt } from '../../../app/model/declared';
import { NO_MUSIC } from '../../../app/model/music';
import type { Params, ValuesOf } from '../../../app/model/params';
import {
  BINARY,
  THUMBNAIL_PLACE,
  THUMBNAIL_SIZE,
  type Report,
  type Signal,
} from '../../../app/model/protocol';
import { under } from '../../../app/model/show';
import { sourceParams } from '../../../app/model/table';
import { NOTHING } from '../../../shaders/lib/blend';
import type { Link } from '../../link';
import { createPainter, whole } from '../gl/painter';
import { createReadback } from '../gl/readback';
import type { Target } from '../gl/targets';
import { loadSource } from '../sources/load';
import type { Feed, Surroundings } from '../sources/source';
import { createJpegEncoder } from './jpeg-feed';

type Order = Extract<Signal, { type: 'thumbnail' }>;

const NO_FEED: Feed = { has: () => false, picture: () => NOTHING };
const POLL_MS = 8;
const RENDER_SIZE = { width: 1280, height: 720 };
/** Many visuals need a moment to draw anything. It ends just after a beat, when one that only flashes is lit. */
const RUN_UP = { frames: 8, seconds: 0.13 };

/** The host gives one order at a time. An answer with no picture means that none can be made. */
export function createThumbnails(surroundings: Surroundings, link: Link<Report>): (order: Order) => void {
  const { gpu, catalog } = surroundings;
  const [readback, encoder] = [createReadback(gpu.gl), createJpegEncoder()];
  gpu.onRestore(readback.restore);

  async function shoot({ source: ref, values: given }: Order): Promise<Uint8Array> {
    const inPoint = Number(given.in ?? 0);
    const stored = under('', {
      ...given,
      sound: false,
      position: inPoint + THUMBNAIL_PLACE * (Number(given.out ?? 1) - inPoint),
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
        const target = gpu.pool.take(THUMBNAIL_SIZE);
        painter.paint(picture, {
          framebuffer: target.framebuffer,
          viewport: whole(THUMBNAIL_SIZE),
          opaque: true,
        });
        return encode(target);
      }
    } finally {
      source.dispose();
    }
  }

  /** The page is never idle, and `convertToBlob` would wait for that. */
  async function encode(target: Target): Promise<Uint8Array> {
    let image: ImageData | undefined;
    readback.start(target);
    while (readback.busy && !(image = readback.collect()))
      await new Promise((resume) => setTimeout(resume, POLL_MS));
    return new Uint8Array((image && (await encoder(image, 0.8))) ?? new ArrayBuffer(0));
  }

  return (order) =>
    void shoot(order)
      .catch(() => new Uint8Array())
      .then((jpeg) => {
        const message = new Uint8Array(5 + jpeg.length).fill(BINARY.thumbnail, 0, 1);
        new DataView(message.buffer).setUint32(1, order.id);
        message.set(jpeg, 5);
        link.sendBytes(message);
      });
}
