/** The `u_` uniforms that need more than a guess. */
import { toRgb } from '../../../../app/model/params';
import type { Inputs, UniformValue } from '../../description';
import { cameraAt, CAMERA_PARAMS, LENS } from '../plain/camera';
import { byName, fixed, type Feed, type Feeder } from '../plain/feeds';
import type { Scene } from '../plain/scene';
import { LIGHT_PARAMS, lightAt, NO_SHADOWS, SKY, SKY_HARMONICS } from './lighting';

const lit = (value: (inputs: Inputs) => UniformValue): Feed => ({ params: LIGHT_PARAMS, value });

/** f/16, 1/125 s and ISO 100, under a sky of 30,000 lux. */
const EXPOSURE = 1 / (1.2 * 16 ** 2 * 125);
const SKY_LUMINANCE = 30_000 * EXPOSURE;

export function viewerFeeder(scene: Scene): Feeder {
  return byName({
    u_resolution: { value: (_, { width, height }) => [width, height, 1] },
    u_pixel: { value: (_, { width, height }) => [1 / width, 1 / height] },
    u_play: fixed(true),
    u_area: fixed(2),
    u_model: fixed([0, 0, 0]),
    u_camera: scene.camera('eye'),
    u_cameraTarget: fixed([0, 0, 0]),
    u_cameraDistance: { params: CAMERA_PARAMS, value: ({ values }) => Number(values['camera-distance']) },
    u_cameraNearClip: fixed(LENS.near),
    u_cameraFarClip: fixed(LENS.far),
    u_cameraFov: fixed(LENS.fieldOfView),
    u_cameraExposure: fixed(EXPOSURE),
    u_iblLuminance: fixed(SKY_LUMINANCE),
    u_light: lit(lightAt),
    u_lightDirection: lit(lightAt),
    u_lightColor: lit(({ values }) => toRgb(String(values['light-color']))),
    u_lightIntensity: lit(({ values }) => Number(values['light-intensity'])),
    u_lightFalloff: fixed(0),
    u_lightMatrix: lit((inputs) => cameraAt(lightAt(inputs), { width: 1, height: 1 }).viewProjection),
    u_lightShadowMap: { ...fixed(NO_SHADOWS), note: 'The light casts no shadows.' },
    u_cubeMap: fixed(SKY),
    u_SH: fixed(SKY_HARMONICS),
  });
}
