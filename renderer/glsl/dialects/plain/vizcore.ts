/** The sound, under the names that vizcore gives it. */
import type { Feature } from '../../../../app/model/audio/features';
import type { Music } from '../../../../app/model/music';
import { controlOf } from '../../uniforms';
import type { Feed } from './feeds';
import type { Variable } from './stages';

const FFT_SIZE = 32;

const FEATURES: Readonly<Record<string, Feature>> = {
  u_amplitude: 'level',
  u_sub: 'sub',
  u_bass: 'low',
  u_mid: 'mid',
  u_high: 'high',
  u_beat_pulse: 'pulse',
  u_onset: 'onset',
  u_sub_onset: 'onset-sub',
  u_low_onset: 'onset-low',
  u_mid_onset: 'onset-mid',
  u_high_onset: 'onset-high',
  u_kick: 'kick',
  u_snare: 'snare',
  u_hihat: 'hihat',
};

function bands({ heard: { spectrum } }: Music): Float32Array {
  const means = new Float32Array(FFT_SIZE);
  const width = spectrum.length / FFT_SIZE;
  spectrum.forEach((level, bin) => (means[Math.floor(bin / width)]! += level / 255 / width));
  return means;
}

/** 1 in the frame in which a beat falls. */
function beatFlag(): Feed {
  let [frame, count, falls] = [-1, NaN, false];
  return {
    value(inputs) {
      if (inputs.frame !== frame) falls = Math.floor(inputs.music.beat) !== count;
      [frame, count] = [inputs.frame, Math.floor(inputs.music.beat)];
      return Number(falls);
    },
  };
}

/** Whether any of these names is one of vizcore's own. */
export const speaksVizcore = (names: Iterable<string>): boolean =>
  [...names].some((name) =>
    /^u_(amplitude|bass|mid|high|beat|beat_pulse|(\w+_)?onset|kick|snare|hihat|bpm|fft|fft_size|(param|global)_\w+)$/.test(
      name,
    ),
  );

export function vizcoreFeed({ name, type, written }: Variable): Feed | undefined {
  if (type !== 'float' && type !== 'int' && type !== 'bool' && !name.startsWith('u_param_')) return undefined;
  const param = /^u_param_(\w+)$/.exec(name)?.[1];
  if (param !== undefined) return written && controlOf({ ...written, name: param });
  const feature = Object.hasOwn(FEATURES, name) ? FEATURES[name] : undefined;
  if (feature) return { value: ({ music }) => music.heard.features[feature] };
  if (name === 'u_beat') return beatFlag();
  if (name === 'u_bpm') return { value: ({ music }) => music.bpm };
  if (name === 'u_fft') return { value: ({ music }) => bands(music) };
  if (name === 'u_fft_size') return { value: () => FFT_SIZE };
  const global = /^u_global_(\w+)$/.exec(name)?.[1];
  return global === undefined ? undefined : { value: (inputs) => inputs.global(global) };
}
