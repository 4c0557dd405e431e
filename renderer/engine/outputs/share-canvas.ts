/** The engine page's own canvas. Whatever is put on it is painted, and each paint goes to the publisher. */
export interface ShareCanvas {
  /** With no image it is taken off the page, so that nothing is painted. */
  show(image?: ImageBitmap): void;
}

export function createShareCanvas(): ShareCanvas {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('bitmaprenderer')!;
  return {
    show(image) {
      if (image || canvas.isConnected) context.transferFromImageBitmap(image ?? null);
      if (!image) canvas.remove();
      else if (!canvas.isConnected) document.body.append(canvas);
    },
  };
}
