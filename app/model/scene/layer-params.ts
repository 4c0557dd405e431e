/** The parameters that every layer has. Lengths are stage pixels, those of a frame 720 high. */
import { FITS } from '../media-params';
import { OPERATIONS } from '../mixing';
import { choice, color, range, toggle, type RangeParam, type ValuesOf } from '../params';

/** Each with its place across and down the frame, from -1 to 1. */
export const ANCHORS = {
  centre: [0, 0],
  left: [-1, 0],
  right: [1, 0],
  top: [0, -1],
  bottom: [0, 1],
  'top-left': [-1, -1],
  'top-right': [1, -1],
  'bottom-left': [-1, 1],
  'bottom-right': [1, 1],
} as const;

const place = { group: 'Place', steady: true };
const tiling = { group: 'Repeat', steady: true };
const paint = { group: 'Colour' };
const edge = { group: 'Edge and light', steady: true };

const offset = (help: string): RangeParam => range(-1500, 1500, { ...place, initial: 0, unit: 'px', help });
const scroll = (help: string): RangeParam =>
  range(-1000, 1000, { ...tiling, initial: 0, unit: 'px/s', help });
const reach = (max: number, initial: number, help: string): RangeParam =>
  range(0, max, { ...edge, initial, unit: 'px', taper: 2, help });

/** How a layer goes onto those behind it. A change to one of these does not draw the layer again. */
export const MIXING_PARAMS = {
  visible: toggle(true, { steady: true, help: 'Shows or hides the layer' }),
  opacity: range(0, 1, { initial: 1, steady: true, help: 'How much of the layer shows' }),
  blend: choice(OPERATIONS, {
    initial: 'source-over',
    steady: true,
    help: 'How it goes onto what is behind',
  }),
};

/** Only for a picture with a shape of its own. */
export const FIT_PARAMS = {
  fit: choice([...FITS, 'none'], {
    ...place,
    initial: 'contain',
    help: 'Cover fills the frame, contain shows it all, stretch distorts, none keeps its size',
  }),
};

export const LOOK_PARAMS = {
  x: offset('To the right of its anchor'),
  y: offset('Below its anchor'),
  scale: range(0, 16, { ...place, initial: 1, unit: '×', taper: 4, help: 'Size' }),
  rotation: range(-360, 360, { ...place, initial: 0, unit: '°', help: 'Turns it clockwise' }),
  spin: range(-360, 360, { ...place, initial: 0, unit: '°/s', help: 'Keeps it turning' }),
  flip: choice(['none', 'x', 'y', 'both'], { ...place, initial: 'none', help: 'Mirrors it' }),
  anchor: choice(Object.keys(ANCHORS) as (keyof typeof ANCHORS)[], {
    ...place,
    initial: 'centre',
    help: 'The side or corner of the frame that it lines up with',
  }),
  sampling: choice(['smooth', 'nearest'], {
    ...place,
    initial: 'smooth',
    help: 'Nearest keeps pixels square',
  }),

  repeat: choice(['none', 'x', 'y', 'both', 'mirror'], {
    ...tiling,
    initial: 'none',
    help: 'Tiles it without end',
  }),
  gap: range(0, 1000, { ...tiling, initial: 0, unit: 'px', taper: 2, help: 'Room between the tiles' }),
  seamless: range(0, 1, {
    ...tiling,
    initial: 0,
    help: 'How far in from its edges a tile melts into the next',
  }),
  'scroll-x': scroll('Keeps the tiles moving to the right'),
  'scroll-y': scroll('Keeps the tiles moving down'),

  tint: color('#ffffff', { ...paint, help: 'Multiplies its colours' }),
  'luma-alpha': range(-1, 1, {
    ...paint,
    initial: 0,
    label: 'Luma alpha',
    steady: true,
    help: 'Above 0 the dark parts become see-through, and below 0 the bright parts',
  }),

  outline: reach(40, 0, 'Width of a line round it'),
  'outline-color': color('#ffffff', { ...edge, label: 'Outline colour', help: 'Colour of that line' }),
  shadow: range(0, 1, { ...edge, initial: 0, help: 'Strength of its shadow' }),
  'shadow-color': color('#000000', { ...edge, label: 'Shadow colour', help: 'Colour of the shadow' }),
  'shadow-x': range(-100, 100, { ...edge, initial: 8, unit: 'px', help: 'How far right the shadow falls' }),
  'shadow-y': range(-100, 100, { ...edge, initial: 8, unit: 'px', help: 'How far down the shadow falls' }),
  'shadow-blur': reach(100, 6, 'Softness of the shadow'),
  glow: range(0, 4, { ...edge, initial: 0, unit: '×', help: 'A halo behind it, in its own colours' }),
  'glow-radius': reach(100, 14, 'How far the glow and the bloom reach'),
  bloom: range(0, 4, { ...edge, initial: 0, unit: '×', help: 'Makes its bright parts burn' }),
};

export type Look = ValuesOf<typeof LOOK_PARAMS> & Partial<ValuesOf<typeof FIT_PARAMS>>;
export type Mixing = ValuesOf<typeof MIXING_PARAMS>;
