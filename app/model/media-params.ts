/** The parameters of clips, images and live pictures. */
import { choice, range, toggle, trigger } from './params';

export const FITS = ['cover', 'contain', 'stretch'] as const;
export type Fit = (typeof FITS)[number];

const fit = choice(FITS, {
  initial: 'cover',
  steady: true,
  help: 'Cover crops to fill the frame, contain shows it all, stretch distorts',
});
const play = toggle(true, { played: true, help: 'Plays or pauses' });
const speed = range(0, 10, { initial: 1, unit: '×', taper: 3, help: 'Playback speed' });

export const CLIP_PARAMS = {
  play,
  restart: trigger({ help: 'Jumps to the in point, or to the out point in reverse' }),
  position: range(0, 1, { initial: 0, played: true, fires: true, help: 'Jumps to this place in the clip' }),
  speed,
  reverse: toggle(false, { help: 'Plays backwards' }),
  loop: choice(['loop', 'bounce', 'once'], {
    initial: 'loop',
    steady: true,
    help: 'What happens at the end',
  }),
  bars: choice(['off', '0.25', '0.5', '1', '2', '4', '8', '16', '32'], {
    initial: 'off',
    steady: true,
    label: 'Lock to bars',
    help: 'Plays from the in point to the out point in this many bars, whatever the speed',
  }),
  in: range(0, 1, {
    initial: 0,
    label: 'In point',
    help: "Where the loop starts, as a share of the clip's length",
  }),
  out: range(0, 1, {
    initial: 1,
    label: 'Out point',
    help: "Where the loop ends, as a share of the clip's length",
  }),
  fit,
  sound: toggle(false, { steady: true, help: "Plays the clip's sound while it runs forwards" }),
  volume: range(0, 1, { steady: true, initial: 1, help: 'Loudness, before deck opacity and the crossfader' }),
};

export const IMAGE_PARAMS = {
  fit,
  play: { ...play, help: 'Plays or pauses an animated image' },
  speed: { ...speed, help: 'Speed of an animated image' },
};

export const CAPTURE_PARAMS = { fit };
