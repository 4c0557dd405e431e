import type { Catalog } from '../app/model/show';
import { EFFECT_PRESETS } from '../presets/effects';
import { bloom } from './effects/bloom';
import { blur } from './effects/blur';
import { chromatic } from './effects/chromatic';
import { brightness, contrast, grayscale, hueRotate, invert, saturate, sepia } from './effects/color-filters';
import { crt } from './effects/crt';
import { dropShadow } from './effects/drop-shadow';
import { feedback } from './effects/feedback';
import { flow } from './effects/flow';
import { kaleidoscope } from './effects/kaleidoscope';
import { mirror } from './effects/mirror';
import { motionBlur } from './effects/motion-blur';
import { opacity } from './effects/opacity';
import { pixelate } from './effects/pixelate';
import { scanlines } from './effects/scanlines';
import { solarize } from './effects/solarize';
import { symmetry } from './effects/symmetry';
import { tiles } from './effects/tiles';
import { trails } from './effects/trails';
import { vignette } from './effects/vignette';
import { bars } from './visuals/bars';
import { contours } from './visuals/contours';
import { crystal } from './visuals/crystal';
import { grid } from './visuals/grid';
import { lines } from './visuals/lines';
import { liquid } from './visuals/liquid';
import { lockdown } from './visuals/lockdown';
import { mandala } from './visuals/mandala';
import { matrix } from './visuals/matrix';
import { neuromute } from './visuals/neuromute';
import { oscilloscope } from './visuals/oscilloscope';
import { pink } from './visuals/pink';
import { quark } from './visuals/quark';
import { ribbons } from './visuals/ribbons';
import { rings } from './visuals/rings';
import { starfield } from './visuals/starfield';
import { strobe } from './visuals/strobe';
import { text } from './visuals/text';
import { tunnel } from './visuals/tunnel';
import { wave } from './visuals/wave';

const DATAMOSH = [trails, scanlines, tiles, feedback, flow, symmetry, solarize];
const SHAPE = [kaleidoscope, mirror, pixelate];
const FILTERS = [
  blur,
  brightness,
  contrast,
  dropShadow,
  grayscale,
  hueRotate,
  invert,
  opacity,
  saturate,
  sepia,
];
const FINISH = [motionBlur, bloom, chromatic, crt, vignette];

function byName<T extends { name: string }>(items: T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

export const catalog: Catalog = {
  presets: EFFECT_PRESETS,
  effects: byName([...DATAMOSH, ...SHAPE, ...FILTERS, ...FINISH]),
  visuals: byName([
    liquid,
    tunnel,
    grid,
    ribbons,
    contours,
    mandala,
    rings,
    starfield,
    crystal,
    bars,
    lines,
    lockdown,
    matrix,
    neuromute,
    oscilloscope,
    pink,
    quark,
    strobe,
    text,
    wave,
  ]),
};
