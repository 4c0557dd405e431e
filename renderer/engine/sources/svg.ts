import { InputError } from '../../../app/model/errors';
import { scaleSize, type Size } from '../../../app/model/math';
import { decodeText } from '../../../app/model/text';

const LARGEST_SIDE = 4096;

/** Draws an SVG with enough pixels to cover `size`. As an image, it runs no script and fetches nothing. */
export async function rasteriseSvg(name: string, bytes: Uint8Array, size: Size): Promise<ImageBitmap> {
  // Once decoded, the text no longer has the encoding that its declaration names.
  const text = decodeText(bytes).replace(/^\s*<\?xml[^>]*\?>/, (declaration) =>
    declaration.replace(/[^\n]/g, ''),
  );
  const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  const fault = root.ownerDocument.querySelector('parsererror');
  if (fault) {
    const cause = (fault.querySelector('div') ?? fault).textContent.trim().split('\n')[0];
    throw new InputError(`${name} is not valid SVG: ${cause}`);
  }
  if (!(root instanceof SVGSVGElement)) {
    throw new InputError(`${name} is not SVG: it needs an <svg xmlns="http://www.w3.org/2000/svg"> element.`);
  }

  const own = ownSize(root) ?? size;
  const cover = Math.max(size.width / own.width, size.height / own.height);
  const { width, height } = scaleSize(own, Math.min(cover, LARGEST_SIDE / Math.max(own.width, own.height)));
  if (!root.hasAttribute('viewBox')) root.setAttribute('viewBox', `0 0 ${own.width} ${own.height}`);
  root.setAttribute('width', String(width));
  root.setAttribute('height', String(height));

  const image = new Image();
  // An SVG from a blob address that holds HTML would taint the canvas. One from a data address does not.
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(root))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, width, height);
  return canvas.transferToImageBitmap();
}

function ownSize(root: SVGSVGElement): Size | undefined {
  const absolute = ({ baseVal }: SVGAnimatedLength): number =>
    /%|em|ex/.test(baseVal.valueAsString) ? 0 : baseVal.value;
  const stated = { width: absolute(root.width), height: absolute(root.height) };
  return [stated, root.viewBox.baseVal].find((size) => size && size.width > 0 && size.height > 0);
}
