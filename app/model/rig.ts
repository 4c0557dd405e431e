/**
 * The parameters of where the picture goes and the sound comes from. They belong to the machine and the venue, so they are stored
 * with the settings: opening a friend's show does not move the corner pin.
 */
import { FITS } from './media-params';
import { AUDIO_PARAMS } from './music';
import { choice, color, integer, range, toggle, trigger, type Params, type RangeParam } from './params';

/** Clockwise, with where each lies when nothing is pinned. */
export const CORNERS = [
  ['top-left', 0, 0],
  ['top-right', 1, 0],
  ['bottom-right', 1, 1],
  ['bottom-left', 0, 1],
] as const;

type Corner = (typeof CORNERS)[number][0];

export const PIN_PARAMS = Object.fromEntries(
  CORNERS.flatMap(([corner, x, y]) => [
    [
      `${corner}-x`,
      range(-0.5, 1.5, { initial: x, help: 'Corner pin, as a share of the window from its left' }),
    ],
    [
      `${corner}-y`,
      range(-0.5, 1.5, { initial: y, help: 'Corner pin, as a share of the window from its top' }),
    ],
  ]),
) as Record<`${Corner}-${'x' | 'y'}`, RangeParam>;

export const COLOR_PARAMS = {
  brightness: range(-0.5, 0.5, { initial: 0, help: 'Lifts or lowers every tone' }),
  contrast: range(0, 2, { initial: 1, unit: '×', help: 'Spreads or flattens the tones' }),
  gamma: range(0.25, 4, { initial: 1, taper: 2, help: 'Above 1, brightens the middle tones' }),
  saturation: range(0, 2, { initial: 1, unit: '×', help: 'Strengthens or weakens colours' }),
  white: color('#ffffff', { help: "What white becomes, to cancel a projector's cast" }),
};

export const OUTPUT_PARAMS = {
  shows: choice(['mix', 'deck-a', 'deck-b'], {
    initial: 'mix',
    help: 'The mix, or one deck after its effects',
  }),
  fit: choice(FITS, { initial: 'contain', help: 'How the picture fills the window' }),
  card: toggle(false, { label: 'Test card', help: 'Shows a card for focus, shape and colour' }),
  ...COLOR_PARAMS,
  ...PIN_PARAMS,
};

export const SHARE_PARAMS = {
  on: toggle(false, { label: 'Share', help: 'Sends the mix to Spout, Syphon or PipeWire' }),
  alpha: toggle(false, {
    label: 'Keep alpha',
    help: 'Leaves see-through parts see-through, rather than black',
  }),
  flip: toggle(false, { help: 'Turns the picture upside down, for a receiver that shows it so' }),
};

export const RECORD_PARAMS = {
  on: toggle(false, { label: 'Record', help: 'Records the mix' }),
  snapshot: trigger({ help: 'Saves the mix as a PNG' }),
  format: choice(['mp4', 'webm'], { initial: 'mp4', help: 'The kind of file for the next recording' }),
  sound: choice(['decks', 'input', 'none'], {
    initial: 'decks',
    help: 'What the decks and the audio file play, or the sound input',
  }),
  fps: integer(1, 60, {
    initial: 30,
    unit: 'fps',
    label: 'Rate',
    help: 'Frames a second in the next recording',
  }),
};

export const outputPath = (id: number): string => `/output/${id}`;

export const isRigAddress = (address: string): boolean => /^\/(output|share|record|audio)\//.test(address);

/** By path. */
export function rigParams(outputs: readonly { readonly id: number }[]): [string, Params][] {
  return [
    ...outputs.map(({ id }): [string, Params] => [outputPath(id), OUTPUT_PARAMS]),
    ['/share', SHARE_PARAMS],
    ['/record', RECORD_PARAMS],
    ['/audio', AUDIO_PARAMS],
  ];
}
