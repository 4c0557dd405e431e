const canvas = new OffscreenCanvas(1, 1);
const context = canvas.getContext('2d', { willReadFrequently: true })!;

interface Task {
  readonly image: ImageData;
  readonly quality: number;
}

async function encode({ image, quality }: Task): Promise<ArrayBuffer> {
  Object.assign(canvas, { width: image.width, height: image.height });
  context.putImageData(image, 0, 0);
  return (await canvas.convertToBlob({ type: 'image/jpeg', quality })).arrayBuffer();
}

onmessage = async ({ data }: MessageEvent<Task>) => postMessage(await encode(data).catch(() => null));

export {};
