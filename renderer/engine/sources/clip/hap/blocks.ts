/** HAP frames on the GPU: uploaded still compressed, and read as premultiplied RGB. */
import type { Size } from '../../../../../app/model/math';
import { step, type Picture, type Snippet } from '../../../../../app/model/picture';
import { bindForUpload } from '../../../gl/context';
import type { Gpu } from '../../../gl/gpu';
import type { Target } from '../../../gl/targets';
import { FORMATS, padded, type Layout } from './formats';

export class Blocks implements Size {
  readonly width: number;
  readonly height: number;

  /** There is a texture for each format of the layout. */
  constructor(
    readonly layout: Layout,
    readonly textures: readonly Uint8Array[],
  ) {
    this.width = layout.width;
    this.height = layout.height;
  }

  close(): void {}
}

const RGBA: Snippet = {
  name: 'hap',
  stage: 'sample',
  shader: 'vec4 effect(vec2 uv) { return premultiply(source(uv * params.used)); }',
};

/** Alpha, the most precise channel, holds brightness. Blue says how far the two chroma channels were stretched. */
const ycocg = (name: string, alpha: string): Snippet => ({
  name,
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) {
  vec2 at = uv * params.used;
  vec4 stored = source(at);
  vec2 chroma = (stored.rg - 128.0 / 255.0) / (stored.b * 255.0 / 8.0 + 1.0);
  vec3 rgb = stored.a + vec3(chroma.x - chroma.y, chroma.y, -chroma.x - chroma.y);
  return premultiply(vec4(clamp(rgb, 0.0, 1.0), ${alpha}));
}`,
});
const YCOCG = ycocg('hap-q', '1.0');
const YCOCG_ALPHA = ycocg('hap-q-alpha', 'source2(at).r');

export interface BlocksTexture {
  /** Uploads the frame. Neither straight alpha nor YCoCg can be filtered, so this reads the nearest texel. */
  upload(blocks: Blocks): Picture;
  restore(): void;
  dispose(): void;
}

export function createBlocksTexture({ gl, regl }: Gpu, layout: Layout): BlocksTexture {
  const { formats } = layout;
  const { width, height } = padded(layout);
  const targets = formats.map(() => ({ kind: 'drawn', width, height, texture: regl.texture() }) as Target);
  const snippet = formats.includes('alpha') ? YCOCG_ALPHA : formats.includes('ycocg') ? YCOCG : RGBA;
  let allocated = false;

  return {
    upload({ textures }) {
      formats.forEach((format, index) => {
        const { extension, glFormat } = FORMATS[format];
        const data = textures[index]!;
        bindForUpload(gl, targets[index]!.texture);
        if (allocated)
          return gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, glFormat, data);
        // A restored context has forgotten its extensions.
        gl.getExtension(extension);
        gl.compressedTexImage2D(gl.TEXTURE_2D, 0, glFormat, width, height, 0, data);
      });
      allocated = true;
      return step(snippet, targets, { used: [layout.width / width, layout.height / height] });
    },
    restore: () => void (allocated = false),
    dispose: () => targets.forEach(({ texture }) => texture.destroy()),
  };
}
