/** Keeps the clock: set by hand, tapped, or following the sound or MIDI clock. */
import type { ClockMessage } from '../../model/control/midi';
import { valuesAt } from '../../model/show';
import {
  aligned,
  beatAt,
  BPM,
  fitBpm,
  fitLine,
  fitTaps,
  nextStart,
  retimed,
  TEMPO_PARAMS,
  withTap,
  type Clock,
} from '../../model/tempo';
import type { Store } from '../store';

export interface Tempo {
  /** A beat in the sound. */
  heard(bpm: number, beatTime: number): void;
  /** Says what came of it. */
  midi(port: string, message: ClockMessage): string;
  unplugged(port: string): void;
}

const NUDGE_MS = 10;
const TICKS_PER_BEAT = 24;
const TICKS_FITTED = 72;
const SILENT_CLOCK_MS = 1000;
/** MIDI's Start begins a span this long, so that the slowest LFOs and clips start over too. */
const SONG_BEATS = 256;
/** A followed tempo wavers. The stored one moves only when it is out by more than this share. */
const WAVER = 0.002;
/** Of a heard beat's distance from the clock's, this much is made up at once. */
const PULL = 0.5;
const SAME_TEMPO = 0.04;

/** What MIDI clock has said. The beat at tick n is `origin + n / 24`, so nothing drifts. */
interface Leader {
  readonly port: string;
  ticks: [count: number, time: number][];
  count: number;
  origin?: number;
  stopped: boolean;
  heardAt: number;
}

export function createTempo(store: Store, now: () => number = Date.now): Tempo {
  const wishes = () => valuesAt(store.state.show.values, '/tempo', TEMPO_PARAMS);
  const clock = (): Clock => store.state.status.clock;
  let stored = wishes().bpm;
  let taps: readonly number[] = [];
  let leader: Leader | undefined;
  /** Halving or doubling a followed tempo has to last. */
  let factor = 1;

  function run(next: Clock, waver = 0): void {
    const { show } = store.state;
    if (Math.abs(next.bpm / stored - 1) <= waver) return store.update({ status: { clock: next } });
    stored = Number(next.bpm.toFixed(waver ? 1 : 2));
    store.update({ show: { ...show, values: { ...show.values, [BPM]: stored } }, status: { clock: next } });
  }

  /** A hand moves the beat, and MIDI clock carries on from there. */
  function place(next: Clock): void {
    if (leader) leader.origin = undefined;
    run({ ...next, running: true });
  }

  function scale(by: number): void {
    const bpm = clock().bpm * by;
    if (fitBpm(bpm) !== bpm) return;
    factor *= by;
    place(retimed(clock(), now(), { bpm }));
  }

  const shift = (ms: number): void => place({ ...clock(), at: clock().at + ms });

  const triggers: Partial<Record<string, () => void>> = {
    '/tempo/tap'() {
      taps = withTap(taps, now());
      const fitted = taps.length > 1 && !wishes().lock;
      const { bpm, beatTime } = fitted ? fitTaps(taps) : { bpm: clock().bpm, beatTime: now() };
      place(aligned(clock(), now(), bpm, beatTime));
    },
    '/tempo/sync': () => place(retimed(clock(), now(), { beat: nextStart(beatAt(clock(), now())) })),
    '/tempo/earlier': () => shift(-NUDGE_MS),
    '/tempo/later': () => shift(NUDGE_MS),
    '/tempo/halve': () => scale(0.5),
    '/tempo/double': () => scale(2),
  };

  function letGo(): void {
    [leader, factor] = [undefined, 1];
    run(retimed(clock(), now(), { running: true }), WAVER);
  }

  function tick(from: Leader): void {
    const time = now();
    from.ticks = [...from.ticks.slice(1 - TICKS_FITTED), [++from.count, time]];
    const starting = !from.stopped && !clock().running;
    if (!starting && (from.ticks.length < TICKS_PER_BEAT || from.count % (TICKS_PER_BEAT / 2) !== 0)) return;

    const line = from.ticks.length >= TICKS_PER_BEAT ? fitLine(from.ticks) : undefined;
    const bpm =
      line && line.slope > 0 && !wishes().lock
        ? fitBpm((factor * 60_000) / TICKS_PER_BEAT / line.slope)
        : clock().bpm;
    const at = line && !starting ? line.at(from.count) : time;
    const counted = (factor * from.count) / TICKS_PER_BEAT;
    if (from.stopped || starting || wishes().lock) from.origin = undefined;
    from.origin ??= beatAt(clock(), at) - counted;
    run({ bpm, at, beat: from.origin + counted, running: !from.stopped }, WAVER);
  }

  run({ bpm: stored, beat: 0, at: now(), running: true });
  store.subscribe(({ state, before, signals }) => {
    if (wishes().bpm !== stored) run(retimed(clock(), now(), { bpm: (stored = wishes().bpm) }));
    if (state.show.values['/tempo/follow'] !== before.show.values['/tempo/follow']) letGo();
    for (const signal of signals) if (signal.type === 'fire') triggers[signal.address]?.();
  });

  return {
    heard(heardBpm, beatTime) {
      const { follow, lock } = wishes();
      if (follow !== 'audio') return;
      const bpm = factor * heardBpm;
      const same = Math.abs(bpm / clock().bpm - 1) < SAME_TEMPO;
      if (lock && !same) return;
      run(
        aligned(clock(), now(), lock ? clock().bpm : bpm, beatTime, same ? PULL : 1, Math.min(factor, 1)),
        WAVER,
      );
    },
    midi(port, message) {
      if (wishes().follow !== 'midi') return 'Set Follow to midi to use it';
      const silent = leader !== undefined && now() - leader.heardAt > SILENT_CLOCK_MS;
      if (leader && leader.port !== port && !silent) return `Following ${leader.port} instead`;
      if (leader?.port !== port) leader = { port, ticks: [], count: 0, stopped: false, heardAt: 0 };
      // Many senders pause their ticks while they are stopped, and a gap is no tempo.
      if (silent || (message.clock !== 'tick' && now() - leader.heardAt > 100))
        Object.assign(leader, { ticks: [], origin: undefined });
      leader.heardAt = now();

      const song = nextStart(beatAt(clock(), now()), SONG_BEATS);
      const wait = (beat: number): void => run(retimed(clock(), now(), { beat, running: false }), WAVER);
      if (message.clock === 'tick') tick(leader);
      else if (message.clock === 'position') wait(song + factor * message.beats);
      else {
        leader.stopped = message.clock === 'stop';
        wait(message.clock === 'start' ? song : beatAt(clock(), now()));
      }
      return leader.stopped ? 'Stopped' : `${stored} BPM`;
    },
    unplugged: (port) => void (leader?.port === port && letGo()),
  };
}
