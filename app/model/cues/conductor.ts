/** Says which cue comes next, and when. It reads no clock, so the app and a render go through a set alike. */
import type { Features } from '../audio/features';
import { MASTER_PARAMS } from '../controls';
import { cellIndex, CELLS_PER_PAGE, GRID_PARAMS } from '../grid';
import { createRandom } from '../random';
import { onAir, valuesAt, type Show } from '../show';
import { sourceName } from '../source';
import { BEATS_PER_BAR } from '../tempo';
import { AUTOPILOT_PARAMS, cueSchema, following, type Cue } from './cue';

export interface Now {
  readonly seconds: number;
  readonly beat: number;
  readonly bpm: number;
  readonly features: Features;
  /** Seconds into the audio file, while there is one. */
  readonly position?: number;
}

export type When =
  | { readonly by: 'hand' }
  | { readonly by: 'bars' | 'sound'; readonly beat: number }
  | { readonly by: 'mark'; readonly at: number };

export interface Coming {
  readonly cue: Cue;
  /** In the list. What the autopilot plays has none. */
  readonly index: number | null;
  readonly when: When;
  /** Seconds to go, as far as can be told. It is due at 0. */
  readonly wait: number;
}

export interface Conductor {
  /** Call it often, since it also listens. */
  next(show: Show, now: Now): Coming | undefined;
  /** A cue's time has begun, even if it could not be shown. */
  began(index: Coming['index'], now: Now): void;
}

/** A cue that lands just off a bar line was meant for it. */
const nearestBar = (beat: number): number => BEATS_PER_BAR * Math.round(beat / BEATS_PER_BAR);
/** Sums of frame times fall a hair short of the beat that they mean. */
const HAIR = 1e-6;
const untilBeat = (beat: number, now: Now): number => Math.max(0, ((beat - now.beat) * 60) / now.bpm - HAIR);

export function createConductor(): Conductor {
  const [list, pilot] = [createList(), createAutopilot()];
  return {
    next(show, now) {
      const [listed, piloted] = [list.next(show, now), pilot.next(show, now)];
      return piloted && !(listed && listed.wait <= piloted.wait) ? piloted : listed;
    },
    began(index, now) {
      if (index !== null) list.began(index, now);
      pilot.began(index, now);
    },
  };
}

function createList(): Conductor {
  /** The bar that the current cue counts from. */
  let since: number | undefined;
  /** The latest mark behind the playhead, now and when the current cue began. While they agree, it is spent. */
  let lastPassed: number | undefined;
  let marked: number | undefined;
  let average: { level: number; seconds: number } | undefined;

  function byMark({ cues }: Show, { position }: Now): Coming | undefined {
    if (position === undefined) return undefined;
    const marks = cues
      .flatMap((cue, index) => (cue.at === undefined ? [] : { cue, index, at: cue.at }))
      .sort((a, b) => a.at - b.at);
    const passed = marks.findLast(({ at }) => at <= position + HAIR);
    lastPassed = passed?.at;
    if (!passed) marked = undefined;
    // After a jump in the file, the mark that was passed last is the look that belongs there.
    const mark = passed && passed.at !== marked ? passed : marks.find(({ at }) => at > position + HAIR);
    return (
      mark && { ...mark, when: { by: 'mark', at: mark.at }, wait: mark === passed ? 0 : mark.at - position }
    );
  }

  function holds({ feature, is, level, over }: Cue, { features, seconds }: Now): boolean {
    const before = average ?? { level: features[feature], seconds };
    const share = over > 0 ? 1 - Math.exp((before.seconds - seconds) / over) : 1;
    average = { level: before.level + share * (features[feature] - before.level), seconds };
    return is === 'above' ? average.level > level : average.level < level;
  }

  function inOrder(show: Show, now: Now, running: boolean): Coming | undefined {
    const index = following(show.cues, show.cue);
    if (index === undefined) return undefined;
    const [cue, current] = [show.cues[index]!, show.cues[show.cue ?? -1]];
    const waitsForMark = cue.at !== undefined && now.position !== undefined;
    if (!running || (current ? current.advance === 'hand' : waitsForMark))
      return { cue, index, when: { by: 'hand' }, wait: Infinity };
    if (!current) return { cue, index, when: { by: 'bars', beat: 0 }, wait: 0 };

    const beat = (since ??= nearestBar(now.beat)) + BEATS_PER_BAR * current.bars;
    const by = current.advance === 'sound' ? 'sound' : 'bars';
    const ready = by === 'bars' || holds(current, now);
    return { cue, index, when: { by, beat }, wait: ready ? untilBeat(beat, now) : Infinity };
  }

  return {
    next(show, now) {
      const running = show.values['/cues/run'] === true;
      if (!running) since = marked = average = undefined;
      const [listed, mark] = [inOrder(show, now, running), running ? byMark(show, now) : undefined];
      const listening = listed?.when.by === 'sound' && mark && mark.wait > 0;
      return mark && !listening && !(listed && listed.wait < mark.wait) ? mark : listed;
    },
    began(_, { beat }) {
      [since, average, marked] = [nearestBar(beat), undefined, lastPassed];
    },
  };
}

function createAutopilot(): Conductor {
  let since: number | undefined;
  let random: (() => number) | undefined;
  /** The cells that have had their turn in this round, the latest last. */
  let played: number[] = [];
  let picked: number | undefined;

  function pick(show: Show, cells: readonly number[], shuffled: boolean): number {
    const last = played.at(-1) ?? show.launched[onAir(show)] ?? -1;
    if (!shuffled) return cells.find((cell) => cell > last) ?? cells[0]!;
    if (cells.every((cell) => played.includes(cell))) played = [];
    const fresh = cells.filter((cell) => !played.includes(cell) && cell !== last);
    random ??= createRandom(valuesAt(show.values, '/master', MASTER_PARAMS).seed);
    return fresh[Math.floor(random() * fresh.length)] ?? cells[0]!;
  }

  return {
    next(show, now) {
      const { on, order, bars, fade } = valuesAt(show.values, '/autopilot', AUTOPILOT_PARAMS);
      if (!on) [since, picked, played] = [undefined, undefined, []];
      const first = cellIndex(valuesAt(show.values, '/grid', GRID_PARAMS).page, 1);
      const cells = Array.from({ length: CELLS_PER_PAGE }, (_, at) => first + at).filter(
        (at) => at in show.cells,
      );
      if (!on || cells.length === 0) return undefined;

      if (picked === undefined || !cells.includes(picked)) picked = pick(show, cells, order === 'shuffled');
      const span = BEATS_PER_BAR * bars;
      // The first cell comes on the next bar.
      since ??= BEATS_PER_BAR * Math.ceil(now.beat / BEATS_PER_BAR) - span;
      const name = sourceName(show.cells[picked]!.source).slice(0, 200);
      const cue = cueSchema.parse({ name, free: { cell: picked + 1 }, length: Math.min(fade, span - 1) });
      return {
        cue,
        index: null,
        when: { by: 'bars', beat: since + span },
        wait: untilBeat(since + span, now),
      };
    },
    began(index, { beat }) {
      since = nearestBar(beat);
      if (index !== null || picked === undefined) return;
      played = [...played.filter((cell) => cell !== picked), picked];
      picked = undefined;
    },
  };
}
