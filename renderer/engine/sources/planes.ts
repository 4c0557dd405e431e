/**
 * Video for a machine with no GPU. There the browser takes longer to turn a frame into RGB than we
 * take to draw the whole show, so we upload its planes as they are and convert only the pixels drawn.
 */
import type { Size } from '../../../app/model/math';
import { step, type Picture, type Snippet } from '../../../app/model/picture';
import type { Gpu } from '../gl/gpu';
import type { Target } from '../gl/targets';

/** Brightness on top, and below it the two half-size colour planes side by side. */
export class Planes implements Size {
  private constructor(
    readonly width: number,
    readonly height: number,
    readonly data: Uint8Array,
    readonly colorSpace: VideoColorSpaceInit,
  ) {}

  /** Gives nothing for a frame of any but the usual layout. */
  static async of(frame: VideoFrame): Promise<Planes | undefined> {
    const { width, height } = frame.visibleRect!;
    if (frame.format !== 'I420' || width % 2 || height % 2) return undefined;
    const data = new Uint8Array(1.5 * width * height);
    await frame.copyTo(data);
    const colors = data.slice(width * height);
    const half = width / 2;
    for (let row = 0; row < height; row++) {
      const [plane, within] = row < height / 2 ? [0, row] : [1, row - height / 2];
      data.set(colors.subarray(row * half, (row + 1) * half), (height + within) * width + plane * half);
    }
    return new Planes(width, height, data, frame.colorSpace.toJSON());
  }

  close(): void {}
}

const YUV: Snippet = {
  name: 'yuv',
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) {
  vec2 at = clamp(uv, params.margin, 1.0 - params.margin);
  vec2 chroma = vec2(at.x / 2.0, (2.0 + at.y) / 3.0);
  float y = source(vec2(uv.x, at.y * 2.0 / 3.0)).r * params.levels.x + params.levels.y;
  float u = source(chroma).r - 0.502, v = source(chroma + vec2(0.5, 0.0)).r - 0.502;
  vec4 k = params.weights;
  return vec4(clamp(y + vec3(k.x * v, k.y * u + k.z * v, k.w * u), 0.0, 1.0), 1.0);
}`,
};

/** The shares of red and blue in brightness. */
const BT601 = [0.299, 0.114] as const;
const BT709 = [0.2126, 0.0722] as const;

export interface PlanesTexture {
  /** `fresh` says that these are not the planes of the last call. */
  picture(planes: Planes, fresh: boolean): Picture;
  dispose(): void;
}

export function createPlanesTexture({ regl }: Gpu): PlanesTexture {
  const texture = regl.texture();
  const target = { kind: 'drawn', texture } as Target;
  return {
    picture({ width, height, data, colorSpace: { matrix, fullRange } }, fresh) {
      const size = { width, height: 1.5 * height };
      const upload = (): unknown =>
        texture({ ...size, data, format: 'luminance', min: 'linear', mag: 'linear' });
      if (fresh) Object.assign(target, size, { pending: upload });

      const [red, blue] = matrix === 'smpte170m' || matrix === 'bt470bg' ? BT601 : BT709;
      const gain = fullRange ? 2 : (2 * 255) / 224;
      const [toRed, toBlue, green] = [gain * (1 - red), gain * (1 - blue), 1 - red - blue];
      return step(YUV, [target], {
        margin: [1 / width, 1 / height],
        levels: fullRange ? [1, 0] : [255 / 219, -16 / 219],
        weights: [toRed, (-toBlue * blue) / green, (-toRed * red) / green, toBlue],
      });
    },
    dispose: () => texture.destroy(),
  };
}
