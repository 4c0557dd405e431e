const canvas = new OffscreenCanvas(1, 1);
const context = canvas.getContext('2d', { willReadFrequently: true })!;

async function encode(image: ImageData): Promise<ArrayBuffer> {
  Object.assign(canvas, { width: image.width, height: image.height });
  context.putImageData(image, 0, 0);
  return (await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.82 })).arrayBuffer();
}

onmessage = async ({ data }: MessageEvent<ImageData>) => postMessage(await encode(data).catch(() => null));

export {};
