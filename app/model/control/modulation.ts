/** Runs modulators from frame to frame. It is told the time and the music, so a render repeats exactly. */
import type { Feature, Hit } from '../audio/features';
import { EASINGS } from '../easing';
import { clamp, lerp, smoothstep, TAU, wrap } from '../math';
import type { Music } from '../music';
import { fitValue } from '../params';
import { hash } from '../random';
import type { Values } from '../show';
import type { ParamTable } from '../table';
import { canModulate, isHit, type Modulator } from './modulator';

export interface Modulated {
  /** Only those that a modulator acts on. */
  readonly values: Readonly<Record<string, number>>;
  readonly fired: readonly string[];
}

export interface Modulation {
  advance(
    modulators: readonly Modulator[],
    table: ParamTable,
    values: Values,
    delta: number,
    music: Music,
  ): Modulated;
}

interface Voice {
  /** Cycles or steps so far. */
  position: number;
  /** The highest whole position that has fired. */
  passed: number;
  /** After attack and release. */
  level?: number;
  /** The random walk's last place and its next. */
  walk: [from: number, to: number];
}

const WAVES: Record<Modulator['shape'], (phase: number) => number> = {
  sine: (phase) => 0.5 - 0.5 * Math.cos(TAU * phase),
  triangle: (phase) => 1 - Math.abs(2 * phase - 1),
  up: (phase) => phase,
  down: (phase) => 1 - phase,
  square: (phase) => Number(phase < 0.5),
};

/** A voice that is out of step with the bar runs this much faster or slower until it is back in. */
const CATCH_UP = 0.5;
const WALK_STRIDE = 0.4;
/** Sums of floats must not put a beat that falls exactly on a frame into the next. */
const EXACTLY = 1e-6;

export function createModulation(): Modulation {
  let voices = new Map<string, Voice>();

  return {
    advance(modulators, table, stored, delta, music) {
      const known = voices;
      const sums = new Map<string, number>();
      const fired: string[] = [];
      voices = new Map();

      for (const [index, modulator] of modulators.entries()) {
        const { target } = modulator;
        const param = table.get(target);
        // Known by what it does and not by its place, it keeps its phase when others come and go.
        let key = `${target} ${modulator.from}`;
        while (voices.has(key)) key += '+';
        if (!modulator.on || !param || !canModulate(target, param)) continue;
        const voice = known.get(key) ?? startVoice(modulator, music);
        voices.set(key, voice);

        if (known.has(key)) move(voice, modulator, delta, music, param.type === 'trigger');
        const stepped = step(voice, hash(Number(stored['/master/seed'] ?? 1), index));
        const before = voice.level ?? 0;
        const level = follow(
          voice,
          modulator,
          shaped(modulator, read(voice, modulator, music, stored)),
          delta,
        );
        if (param.type === 'range') {
          const sum = sums.get(target) ?? Number(stored[target] ?? param.initial);
          sums.set(target, sum + lerp(modulator.min, modulator.max, level));
        } else if (fires(modulator, music, stepped, before, level)) fired.push(target);
      }

      const fitted = [...sums].map(
        ([address, sum]) => [address, fitValue(table.get(address)!, sum) as number] as const,
      );
      return { values: Object.fromEntries(fitted), fired };
    },
  };
}

const onTheGrid = ({ beats, phase }: Modulator, { beat }: Music): number => beat / beats + phase + EXACTLY;

function startVoice(modulator: Modulator, music: Music): Voice {
  const position = onTheGrid(modulator, music);
  return { position, passed: Math.floor(position - 2 * EXACTLY), walk: [0.5, 0.5] };
}

/** A new rate or a sync would make the grid's own phase jump, so a voice keeps its own and drifts into line. */
function move(voice: Voice, modulator: Modulator, delta: number, music: Music, exact: boolean): void {
  const due = (delta * music.bpm) / 60 / modulator.beats;
  const cycle = modulator.from === 'steps' ? modulator.steps.length : 1;
  const error = wrap(onTheGrid(modulator, music) - voice.position - due + cycle / 2, cycle) - cycle / 2;
  voice.position += due + (exact ? error : clamp(error, -CATCH_UP * due, CATCH_UP * due));
}

/** True when a new cycle or step has begun. */
function step(voice: Voice, seed: number): boolean {
  const reached = Math.floor(voice.position);
  if (reached <= voice.passed) return false;
  voice.passed = reached;
  const from = voice.walk[1];
  const stride = WALK_STRIDE * (hash(seed, reached) / 2 ** 31 - 1);
  voice.walk = [from, 1 - Math.abs(1 - Math.abs(from + stride))];
  return true;
}

function read({ position, walk }: Voice, modulator: Modulator, { heard }: Music, stored: Values): number {
  const phase = wrap(position, 1);
  switch (modulator.from) {
    case 'lfo':
      return WAVES[modulator.shape](phase);
    case 'steps':
      return modulator.steps[wrap(Math.floor(position), modulator.steps.length)]!;
    case 'walk':
      return lerp(...walk, smoothstep(phase));
    case 'beat':
      return (1 - phase) ** 4;
    case 'global':
      return Number(stored[`/global/${modulator.global}`] ?? 0);
    default:
      return heard.features[modulator.from satisfies Feature];
  }
}

function shaped({ gain, deadZone, curve }: Modulator, input: number): number {
  return EASINGS[curve](clamp((input * gain - deadZone) / Math.max(1 - deadZone, EXACTLY), 0, 1));
}

/** Attack and release are the time to cover 95 % of a change, at any frame rate. */
function follow(voice: Voice, { attack, release }: Modulator, wanted: number, delta: number): number {
  const level = voice.level ?? wanted;
  const seconds = wanted > level ? attack : release;
  return (voice.level = seconds > 0 ? lerp(wanted, level, Math.exp((-3 * delta) / seconds)) : wanted);
}

function fires(
  { from }: Modulator,
  { heard }: Music,
  stepped: boolean,
  before: number,
  level: number,
): boolean {
  if (from === 'beat' || from === 'lfo') return stepped;
  if (from === 'steps' || from === 'walk') return stepped && level >= 0.5;
  return isHit(from) ? heard.hits.includes(from as Hit) && level > 0 : before < 0.5 && level >= 0.5;
}
