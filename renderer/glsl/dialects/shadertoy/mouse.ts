/** Shadertoy's mouse, played with parameters. */
import { range, toggle } from '../../../../app/model/params';
import type { Inputs } from '../../description';

export const MOUSE_PARAMS = {
  'mouse-x': range(0, 1, {
    initial: 0,
    group: 'Mouse',
    help: 'Where the shader sees the mouse, from the left',
  }),
  'mouse-y': range(0, 1, {
    initial: 0,
    group: 'Mouse',
    help: 'Where the shader sees the mouse, from the bottom',
  }),
  'mouse-down': toggle(false, { group: 'Mouse', steady: true, help: 'Holds the mouse button' }),
};

/** After the place comes that of the last click: its x is positive while held, and its y in the first frame. */
export function createMouse(): (inputs: Inputs) => number[] {
  let click = { x: 0, y: 0, frame: -1 };
  let held = false;
  return ({ values, size, frame }) => {
    const [x, y] = [
      Number(values['mouse-x'] ?? 0) * size.width,
      Number(values['mouse-y'] ?? 0) * size.height,
    ];
    if (values['mouse-down'] && !held) click = { x: Math.max(1, x), y: Math.max(1, y), frame };
    held = Boolean(values['mouse-down']);
    return [x, y, held ? click.x : -click.x, held && frame === click.frame ? click.y : -click.y];
  };
}
