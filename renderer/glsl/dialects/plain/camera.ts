/** A camera that circles a built-in mesh. */
import { radians, type Size } from '../../../../app/model/math';
import { range, type ValuesOf } from '../../../../app/model/params';
import type { Inputs } from '../../description';
import {
  heading,
  IDENTITY,
  IDENTITY_3,
  lookFrom,
  perspective,
  product,
  scaled,
  type Matrix,
  type Vector,
} from './matrices';

const group = 'Scene';

export const CAMERA_PARAMS = {
  'camera-orbit': range(-180, 180, { initial: 15, unit: '°/s', group, help: 'How fast the camera circles' }),
  'camera-turn': range(-180, 180, { initial: 0, unit: '°', group, help: 'Moves the camera round the shape' }),
  'camera-tilt': range(-89, 89, { initial: 15, unit: '°', group, help: 'Lifts the camera over the shape' }),
  'camera-distance': range(1.2, 20, { initial: 3.5, taper: 2, group, help: 'How far away the camera is' }),
};

export const LENS = { fieldOfView: radians(45), near: 0.1, far: 100 };

export interface Camera {
  readonly eye: Vector;
  readonly view: Matrix;
  readonly inverseView: Matrix;
  readonly projection: Matrix;
  readonly inverseProjection: Matrix;
  readonly viewProjection: Matrix;
  /** Three by three: turns a normal into the camera's space. */
  readonly rotation: Matrix;
}

/** Leaves every vertex where it is. */
export const NO_CAMERA: Camera = {
  eye: [0, 0, 1],
  view: IDENTITY,
  inverseView: IDENTITY,
  projection: IDENTITY,
  inverseProjection: IDENTITY,
  viewProjection: IDENTITY,
  rotation: IDENTITY_3,
};

/** The orbit is summed frame by frame, so that a change of its speed does not make the camera jump. */
export function createCamera(): (inputs: Inputs) => Camera {
  let [orbited, time] = [0, 0];
  return (inputs) => {
    const values = inputs.values as ValuesOf<typeof CAMERA_PARAMS>;
    orbited += values['camera-orbit'] * (inputs.time - time);
    time = inputs.time;
    const direction = heading(radians(orbited + values['camera-turn']), radians(values['camera-tilt']));
    return cameraAt(scaled(direction, values['camera-distance']), inputs.size);
  };
}

export function cameraAt(eye: Vector, { width, height }: Size): Camera {
  const { view, inverse: inverseView, rotation } = lookFrom(eye);
  const { projection, inverse } = perspective(LENS.fieldOfView, width / height, LENS.near, LENS.far);
  const viewProjection = product(projection, view);
  return { eye, view, inverseView, projection, inverseProjection: inverse, viewProjection, rotation };
}
