import { type Hit, HITS } from './features';
import { type Strokes, sumIn, VOICE_RANGES } from './rises';
import { BAND_RANGES, between, EVERYTHING, type Range } from './slices';
import { decayOver } from './steps';

interface Rule {
  readonly range: Range;
  /** The least share of the strongest recent rise. It keeps a bass line from counting as kicks. */
  readonly share: number;
  /** Steps to wait after a hit. */
  readonly rest: number;
  /** Tells a drum from the others that spill into its range. */
  readonly fits?: (strokes: Strokes, rises: Float32Array) => boolean;
}

const RATTLE = between(1650, 3300);

const onset = (range: Range): Rule => ({ range, share: 0.1, rest: 7 });

const RULES: Readonly<Record<Exclude<Hit, 'onset'>, Rule>> = {
  kick: { range: VOICE_RANGES.kick, share: 0.5, rest: 9, fits: ({ kick, snare }) => kick > 0.25 * snare },
  snare: {
    range: VOICE_RANGES.snare,
    share: 0.4,
    rest: 9,
    fits: ({ kick, snare, hihat }, rises) =>
      snare > 0.3 * kick && snare > 2 * hihat && sumIn(rises, RATTLE) > 0.025 * snare,
  },
  hihat: { range: VOICE_RANGES.hihat, share: 0.08, rest: 5, fits: ({ snare, hihat }) => hihat > 0.2 * snare },
  'onset-sub': onset(BAND_RANGES.sub),
  'onset-low': onset(BAND_RANGES.low),
  'onset-mid': onset(BAND_RANGES.mid),
  'onset-high': onset(BAND_RANGES.high),
};

const FALL = decayOver(0.1);
const FORGET_STRONGEST = decayOver(3);
const FORGET_USUAL = decayOver(0.4);

/** A rise smaller than this share of all the sound is a leak from another band. */
const AUDIBLE = 0.015;

/** Rises in several bands within this many steps are one onset. */
const TOGETHER = 6;

export interface Onsets {
  readonly hits: readonly Hit[];
  readonly envelopes: Readonly<Record<Hit, number>>;
}

type Listener<Result> = (slices: Float32Array, rises: Float32Array, strokes: Strokes) => Result;

/** Decides, step by step, which rises are hits. */
export function createOnsets(): Listener<Onsets> {
  const detectors = Object.entries(RULES).map(([hit, rule]) => [hit as Hit, createDetector(rule)] as const);
  const envelopes = Object.fromEntries(HITS.map((hit) => [hit, 0])) as Record<Hit, number>;
  let sinceOnset = Infinity;

  return (slices, rises, strokes) => {
    const found = detectors.filter(([, detect]) => detect(slices, rises, strokes)).map(([hit]) => hit);
    if (++sinceOnset > TOGETHER && found.length > 0) {
      found.push('onset');
      sinceOnset = 0;
    }
    for (const hit of HITS) {
      envelopes[hit] = found.includes(hit) ? 1 : envelopes[hit] > 1e-3 ? envelopes[hit] * FALL : 0;
    }
    return { hits: HITS.filter((hit) => found.includes(hit)), envelopes };
  };
}

function createDetector({ range, share, rest, fits }: Rule): Listener<boolean> {
  // Noise wavers more in a narrow range than in a wide one, so there a hit must stand out further.
  const contrast = 1.15 + 2.6 / Math.sqrt(range.bins);
  let usual = 0;
  let strongest = 0;
  let lastRise = 0;
  let sinceHit = Infinity;

  return (slices, rises, strokes) => {
    const level = sumIn(slices, range);
    const rise = sumIn(rises, range);
    // At the very edge of the frame every drum looks like a click, so wait until the rise slows.
    const isFormed = rise < 2.5 * lastRise;
    const standsOut = level > contrast * usual && rise > 0.2 * level && rise > share * strongest;
    const isAudible = rise > AUDIBLE * sumIn(slices, EVERYTHING);
    const isHit = ++sinceHit > rest && isFormed && standsOut && isAudible && (fits?.(strokes, rises) ?? true);
    if (isHit) sinceHit = 0;
    usual = level + (usual - level) * FORGET_USUAL;
    strongest = Math.max(rise, strongest * FORGET_STRONGEST);
    lastRise = rise;
    return isHit;
  };
}
