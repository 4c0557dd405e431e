import type { Vocabulary } from '../../app/model/scene/scene';
import { catalog } from '../catalog';
import { mesh } from './mesh';
import { fill, gradient } from './paint';
import { particles } from './particles';
import { shape } from './shape';
import { spectrogram, waveform } from './sound';
import { text } from './text';

const DRAWINGS = [text, shape, fill, gradient, particles, waveform, spectrogram, mesh];

export const vocabulary: Vocabulary = {
  effects: catalog.effects,
  visuals: catalog.visuals,
  drawings: new Map(DRAWINGS.map((drawing) => [drawing.visual.name, drawing])),
};
