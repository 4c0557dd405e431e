/** A deck has no pointer over it, so the mouse is parameters, which MIDI and modulators can move. */
import type { Size } from '../../../../app/model/math';
import { range, toggle } from '../../../../app/model/params';
import type { Inputs } from '../../description';

export const MOUSE_PARAMS = {
  'mouse-x': range(0, 1, { initial: 0.5, group: 'Mouse', help: 'Where the mouse is, from the left' }),
  'mouse-y': range(0, 1, { initial: 0.5, group: 'Mouse', help: 'Where the mouse is, from the bottom' }),
};

export const BUTTON_PARAMS = {
  'mouse-down': toggle(false, { group: 'Mouse', help: 'Holds the left button down' }),
  'mouse-right': toggle(false, { group: 'Mouse', help: 'Holds the right button down' }),
  'mouse-middle': toggle(false, { group: 'Mouse', help: 'Holds the middle button down' }),
};

/** From 0 to 1, or in the pixels of `size`. */
export function mouseAt({ values }: Inputs, size: Size = { width: 1, height: 1 }): number[] {
  return [Number(values['mouse-x']) * size.width, Number(values['mouse-y']) * size.height];
}

export function mouseButtons({ values }: Inputs): number[] {
  return Object.keys(BUTTON_PARAMS).map((name) => Number(values[name]));
}
