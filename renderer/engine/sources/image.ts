import { InputError } from '../../../app/model/errors';
import { extensionOf, fileName } from '../../../app/model/file-names';
import { scaleSize } from '../../../app/model/math';
import type { IMAGE_PARAMS } from '../../../app/model/media-params';
import { openAnimation, type Animation } from './animation';
import { bytesOf, fetchMedia } from './media';
import type { Loader } from './source';
import { createSurface, sizeOf, type Image } from './surface';
import { rasteriseSvg } from './svg';

const MAX_MEGABYTES = 256;
const LARGEST_SIDE = 8192;
/** A drawing stays sharp when the render size is raised as far as this. */
const SVG_SIZE = { width: 1920, height: 1080 };

export const loadImage: Loader<'image', typeof IMAGE_PARAMS> = async ({ path }, loading) => {
  const name = fileName(path);
  const limit = { name, what: 'an image', megabytes: MAX_MEGABYTES };
  const bytes = await bytesOf(await fetchMedia(loading.mediaUrl(path)), limit);
  const surface = createSurface(loading.gpu);
  let detail = '';
  let animation: Animation | undefined;
  const show = (image: Image): void => {
    detail = `${sizeOf(image).width}×${sizeOf(image).height}`;
    surface.show(image);
  };

  try {
    if (extensionOf(path) === 'svg') {
      show(await rasteriseSvg(name, bytes, loading.size.width > SVG_SIZE.width ? loading.size : SVG_SIZE));
    } else {
      animation = await openAnimation(bytes, show, loading.live);
      if (!animation) show(await decodeStill(bytes));
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} cannot be read as an image: it is damaged, cut short, or another kind of file.`,
    );
  }

  return {
    advance: (delta, { play, speed }) => animation?.advance(play ? delta * speed : 0),
    settled: async () => animation?.settled(),
    still: !animation,
    get size() {
      return surface.size;
    },
    picture: ({ fit }, painter) => surface.picture(fit, painter),
    report: () => ({ detail: animation ? `${detail}, ${animation.frames} frames` : detail }),
    restore: surface.restore,
    dispose() {
      animation?.dispose();
      surface.dispose();
    },
  };
};

async function decodeStill(bytes: Uint8Array<ArrayBuffer>): Promise<ImageBitmap> {
  const options = { premultiplyAlpha: 'premultiply', resizeQuality: 'medium' } as const;
  const image = await createImageBitmap(new Blob([bytes]), options);
  const excess = Math.max(image.width, image.height) / LARGEST_SIDE;
  if (excess <= 1) return image;
  const { width, height } = scaleSize(image, 1 / excess);
  return createImageBitmap(image, { ...options, resizeWidth: width, resizeHeight: height }).finally(() =>
    image.close(),
  );
}
