/** One light, and a plain sky for shaders that light a model by its surroundings. */
import { radians } from '../../../../app/model/math';
import { color, range, type ValuesOf } from '../../../../app/model/params';
import type { Inputs, Texture } from '../../description';
import { heading, scaled, unit, type Vector } from '../plain/matrices';

const group = 'Light';

export const LIGHT_PARAMS = {
  'light-turn': range(-180, 180, { initial: 35, unit: '°', group, help: 'Moves the light round the shape' }),
  'light-tilt': range(-89, 89, { initial: 45, unit: '°', group, help: 'Lifts the light over the shape' }),
  'light-color': color('#ffffff', { label: 'Light colour', group, help: 'Colour of the light' }),
  'light-intensity': range(0, 4, { initial: 1, group, help: 'Brightness of the light' }),
};

const LIGHT_DISTANCE = 10;

export function lightAt(inputs: Inputs): Vector {
  const values = inputs.values as ValuesOf<typeof LIGHT_PARAMS>;
  return scaled(heading(radians(values['light-turn']), radians(values['light-tilt'])), LIGHT_DISTANCE);
}

const HORIZON = [0.45, 0.48, 0.55];
/** What straight up adds to the horizon's colour, and straight down takes from it. */
const RISE = [0.25, 0.3, 0.42];

/** The same sky as nine spherical harmonics, of which a gradient along y needs two. */
export const SKY_HARMONICS = [...HORIZON, ...RISE, ...new Array<number>(21).fill(0)];

const SIDE = 16;

function skyPixels(): Uint8Array {
  const pixels = new Uint8Array(6 * SIDE * SIDE * 4).fill(255);
  const across = (index: number) => (2 * (index % SIDE) + 1) / SIDE - 1;
  for (let at = 0; at < 6 * SIDE * SIDE; at++) {
    const face = Math.floor(at / SIDE ** 2);
    const [, down, out] = unit([across(at), across(Math.floor(at / SIDE)), 1]);
    const height = face === 2 ? out : face === 3 ? -out : -down;
    HORIZON.forEach((level, channel) => (pixels[4 * at + channel] = 255 * (level + height * RISE[channel]!)));
  }
  return pixels;
}

export const SKY: Texture = {
  from: 'data',
  shape: 'cube',
  width: SIDE,
  height: SIDE,
  channels: 4,
  pixels: skyPixels(),
  filter: 'mipmap',
};

/** A shadow map in which nothing stands before the light. */
export const NO_SHADOWS: Texture = {
  from: 'data',
  width: 1,
  height: 1,
  channels: 1,
  pixels: Uint8Array.of(255),
};
