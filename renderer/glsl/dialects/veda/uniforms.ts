/** The uniforms of VEDA and of GLSL Sandbox, which it grew from. */
import { scaleSize, type Size } from '../../../../app/model/math';
import type { Inputs } from '../../description';
import { byName, fixed, type Feeder } from '../plain/feeds';
import { IDENTITY } from '../plain/matrices';
import { BUTTON_PARAMS, mouseButtons } from '../plain/mouse';
import { namedPicture } from '../plain/pictures';
import type { Settings } from './settings';
import { liveTexture, volume } from './textures';

export const DEFAULT_VERTEX_COUNT = 3000;

/** A `pixelRatio` of 2 draws half as many pixels each way. */
export function resolutionOf({ pixelRatio = 1 }: Settings, { size }: Inputs): Size {
  return scaleSize(size, 1 / Math.max(pixelRatio, 0.25));
}

/** VEDA's camera stands at z = 1 and sees from 0.1 to 10 before it, with no perspective. */
const VIEW = IDENTITY.with(14, -1);
const PROJECTION = IDENTITY.with(10, -2 / 9.9).with(14, -10.1 / 9.9);

export function vedaFeeder(settings: Settings): Feeder {
  const named = byName({
    resolution: {
      value(inputs) {
        const { width, height } = resolutionOf(settings, inputs);
        return [width, height, 1];
      },
    },
    surfaceSize: { value: ({ size }) => [size.width / size.height, 1] },
    FRAMEINDEX: { value: ({ frame }) => frame },
    PASSINDEX: fixed(0),
    mouseButtons: { params: BUTTON_PARAMS, value: mouseButtons },
    volume: { value: volume },
    vertexCount: fixed(settings.vertexCount ?? DEFAULT_VERTEX_COUNT),
    modelViewMatrix: fixed(VIEW),
    viewMatrix: fixed(VIEW),
    projectionMatrix: fixed(PROJECTION),
  });
  const imported = new Map(Object.entries(settings.IMPORTED ?? {}));

  return (uniform) => {
    if (uniform.type !== 'sampler2D') return named(uniform);
    const name = uniform.written?.name ?? uniform.name;
    const { PATH, SPEED = 1 } = imported.get(name) ?? {};
    if (PATH === undefined) {
      const value = liveTexture(name);
      return value && { value };
    }
    return {
      ...(SPEED !== 1 && { note: `${name} plays at its own speed: SPEED is skipped.` }),
      ...namedPicture(name, PATH),
    };
  };
}
