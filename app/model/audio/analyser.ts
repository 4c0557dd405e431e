import { InputError } from '../errors';
import { createBeatTracker } from './beat-tracker';
import type { Heard, Hearing } from './features';
import { createFft } from './fft';
import { createLevels } from './levels';
import { createOnsets } from './onsets';
import { createResampler } from './resampler';
import { createRises, strokesOf } from './rises';
import { createSpectrum, waveformOf } from './scopes';
import { EVERYTHING, rmsIn, sliceSpectrum } from './slices';
import { FRAME, fromDecibels, HOP, RATE, STEPS_PER_SECOND } from './steps';

const LOWEST_RATE = 3000;
const HIGHEST_RATE = 768_000;

/** The gate stays open this many steps, so that sound which hovers near it does not chatter. */
const GATE_HOLD = 15;

export interface Analyser {
  /** Takes the next mono samples, however many, and returns the steps that they complete. */
  push(samples: Float32Array, hearing: Hearing): Heard[];
}

export function createAnalyser(sampleRate: number): Analyser {
  if (!(sampleRate >= LOWEST_RATE && sampleRate <= HIGHEST_RATE)) {
    throw new InputError(`The sample rate must be ${LOWEST_RATE} to ${HIGHEST_RATE} Hz, not ${sampleRate}.`);
  }
  const resample = createResampler(sampleRate, RATE);
  const hear = createEar();
  const frame = new Float32Array(FRAME);
  let filled = FRAME - HOP;

  return {
    push(samples, hearing) {
      const gain = fromDecibels(hearing.gain);
      const steps: Heard[] = [];
      resample(samples, (sample) => {
        frame[filled++] = gain * sample;
        if (filled < FRAME) return;
        steps.push(hear(frame, hearing));
        frame.copyWithin(0, HOP);
        filled -= HOP;
      });
      return steps;
    },
  };
}

/** Turns each frame into a step. */
function createEar(): (frame: Float32Array, hearing: Hearing) => Heard {
  const fft = createFft(FRAME);
  const levelsOf = createLevels();
  const risesOf = createRises();
  const onsetsOf = createOnsets();
  const beatOf = createBeatTracker();
  const spectrumOf = createSpectrum();
  const nothing = new Float32Array(FRAME);
  let steps = 0;
  let belowGateFor = Infinity;

  return (frame, { gate, normalise }) => {
    const magnitudes = fft(frame);
    const slices = sliceSpectrum(magnitudes);
    belowGateFor = rmsIn(slices, EVERYTHING) > fromDecibels(gate) ? 0 : belowGateFor + 1;
    const isSilent = belowGateFor > GATE_HOLD;
    // Rises are taken before the gate, or its opening would itself be an onset.
    const rises = risesOf(slices);
    if (belowGateFor > 0) rises.fill(0);
    const strokes = strokesOf(slices, rises);
    const { hits, envelopes } = onsetsOf(slices, rises, strokes);
    const { tempo, pulse, confidence } = beatOf(strokes, hits.includes('onset'), isSilent);
    return {
      time: ++steps / STEPS_PER_SECOND,
      features: { ...levelsOf(isSilent ? nothing : slices, normalise), ...envelopes, pulse, confidence },
      hits,
      spectrum: spectrumOf(isSilent ? nothing : magnitudes),
      waveform: waveformOf(isSilent ? nothing : frame),
      tempo,
    };
  };
}
