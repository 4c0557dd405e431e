/** The parameters of the mixer itself. Effects and visuals declare theirs beside their shaders. */
import { BLENDS, CURVES } from './mixing';
import { choice, integer, range, toggle, trigger } from './params';

export const MIXER_PARAMS = {
  crossfade: range(0, 1, { initial: 0, help: '0 is deck A alone, 1 is deck B alone' }),
  blend: choice(BLENDS, { initial: 'dissolve', help: 'How the decks combine between the ends' }),
  curve: choice(CURVES, { initial: 'linear', help: 'How the picture follows the crossfader' }),
  swap: toggle(false, { label: 'A on top', help: 'Draws deck A on deck B, rather than B on A' }),
  shader: toggle(true, {
    label: 'Use',
    help: 'Uses the transition shader, if there is one, rather than the blend',
  }),
  auto: trigger({ help: 'Fades to the other deck' }),
  time: range(0, 60, { initial: 4, unit: 's', taper: 2, label: 'Fade', help: 'Length of an auto-fade' }),
  'in-beats': toggle(false, { label: 'Beats', help: 'Counts an auto-fade in beats, rather than seconds' }),
  beats: integer(1, 64, {
    initial: 4,
    taper: 2,
    label: 'Fade',
    help: 'Length of an auto-fade in beats',
  }),
};

export const DECK_PARAMS = {
  opacity: range(0, 1, { initial: 1, help: "The deck's level, after its effects" }),
};

export const MASTER_PARAMS = {
  blackout: toggle(false, { played: true, help: 'Sends black to the output. The decks play on' }),
  freeze: toggle(false, { played: true, help: 'Holds the output still. The decks play on' }),
  flash: range(0, 1, { initial: 0, played: true, help: 'Washes the output out to white' }),
  'flash-limiter': toggle(false, {
    played: true,
    help: 'Holds the mix to three large flashes a second. It is no medical guarantee',
  }),
  seed: integer(0, 9_999_999, { initial: 1, taper: 4, help: 'The seed of all randomness' }),
};

export const LAYER_PARAMS = {
  persistence: range(0, 1, { initial: 0.7, help: 'How long the layer lasts. At 1 it never fades' }),
  history: range(0.1, 6, {
    initial: 2,
    unit: 's',
    help: 'How far back the frame history goes, as far as its memory allows',
  }),
  feed: range(0, 1, {
    initial: 0.07,
    taper: 2,
    help: 'How fast the live picture seeps into the layer while trails, scanlines and tiles are all off',
  }),
  speed: range(0, 5, { initial: 0.8, unit: '×', help: 'How fast tiles and scanlines wander' }),
  fine: range(0, 10, { initial: 1, unit: '×', taper: 2, label: 'Fine speed', help: 'Multiplies the speed' }),
  boost: range(0, 10, { initial: 1, taper: 2, help: 'Multiplies the speed by its own square' }),
  base: toggle(true, { label: 'Base video', help: 'Shows the live picture beneath the layer' }),
  level: range(0, 1, { initial: 1, label: 'Base level', help: 'Opacity of the live picture' }),
  background: choice(['none', 'black', 'green', 'blue', 'white'], {
    initial: 'none',
    help: 'The colour beneath the base video',
  }),
  prime: toggle(true, { help: 'Starts an empty layer from one frame of the live picture' }),
  clear: trigger({ help: 'Empties the layer and the history' }),
};

const side = { unit: 'px', played: true };

export const RENDER_PARAMS = {
  width: integer(16, 8192, { ...side, initial: 1280, help: 'Width of the picture, whatever its window' }),
  height: integer(16, 8192, { ...side, initial: 720, help: 'Height of the picture, whatever its window' }),
  fps: integer(1, 240, {
    initial: 60,
    unit: 'fps',
    taper: 2,
    played: true,
    label: 'Max rate',
    help: 'The most frames drawn in a second',
  }),
  quality: choice(['auto', 'full', 'half'], {
    initial: 'auto',
    played: true,
    help: 'Auto draws fewer pixels when the frame rate drops',
  }),
  memory: integer(16, 2048, {
    initial: 256,
    unit: 'MB',
    taper: 2,
    played: true,
    label: 'Memory',
    help: "The most video memory for each chain's frame history",
  }),
};
