/** Listens to whatever the settings name, and has the latest analysis ready for each frame. */
import { SILENCE, type Heard } from '../../../app/model/audio/features';
import { messageOf } from '../../../app/model/errors';
import { fileName, kindOfFile } from '../../../app/model/file-names';
import { AUDIO_PARAMS, gathered } from '../../../app/model/music';
import type { Meters, Signal } from '../../../app/model/protocol';
import type { Settings } from '../../../app/model/settings';
import { valuesAt, type DeckId } from '../../../app/model/show';
import {
  hearDecks,
  hearFile,
  hearInput,
  replayFeatures,
  type AudioValues,
  type Feed,
  type Listener,
} from './feeds';

export interface Ear {
  follow(settings: Settings, signals: readonly Signal[]): void;
  /** What was heard since the last call. */
  take(): Heard;
  listensTo(deck: DeckId): boolean;
  readings(): { audio: Meters['audio']; moving: Record<string, number> };
}

export interface EarOptions {
  /** Where the audio file that the first settings name begins, from 0 to 1. */
  readonly startAt: number | null;
  mediaUrl(path: string): string;
  /** `at` is in milliseconds since 1970. */
  onBeat(bpm: number, at: number): void;
  onOpened(): void;
}

const RETRY_MS = 2000;
/** With no step for this long, the sound has stopped, and the picture must not hang on its last peak. */
const STALE_MS = 500;
const MAX_WAITING_STEPS = 100;
/** How fast a sound card's clock is allowed to fall behind ours. */
const DRIFT_MS_PER_BLOCK = 0.05;
const METER_BINS = 64;

export function createEar({ startAt, mediaUrl, onBeat, onOpened }: EarOptions): Ear {
  let values = valuesAt({}, '/audio', AUDIO_PARAMS);
  let current: { key: string; name: string; feed?: Feed; problem?: string } | undefined;
  let waiting: Heard[] = [];
  let latest = SILENCE;
  let heardAt = -Infinity;
  /** When the sound's own time was zero. Steps only ever come late, so the earliest estimate is the best. */
  let origin = Infinity;
  let lastBeat: number | undefined;

  function hear(steps: readonly Heard[]): void {
    const last = steps.at(-1);
    if (!last) return;
    waiting = [...waiting, ...steps].slice(-MAX_WAITING_STEPS);
    const estimate = Date.now() - 1000 * last.time;
    origin = estimate - origin > STALE_MS ? estimate : Math.min(origin + DRIFT_MS_PER_BLOCK, estimate);
    heardAt = performance.now();
    if (last.tempo && last.tempo.beat !== lastBeat) onBeat(last.tempo.bpm, origin + 1000 * last.tempo.beat);
    lastBeat = last.tempo?.beat;
  }

  function open(own: NonNullable<typeof current>, start: (listener: Listener) => Promise<Feed>): void {
    function lose(problem: string): void {
      own.feed = void own.feed?.close();
      own.problem = problem;
      setTimeout(() => current === own && open(own, start), RETRY_MS);
    }
    start({ values: () => values, hear: (steps) => current === own && hear(steps), lose }).then(
      (feed) => {
        if (current !== own) return feed.close();
        Object.assign(own, { feed, problem: undefined });
        if (startAt && feed.transport) feed.transport.time = startAt * feed.transport.duration;
        [startAt, origin] = [null, Infinity];
        feed.follow?.();
        onOpened();
      },
      (error: unknown) => lose(messageOf(error)),
    );
  }

  function switchTo(
    source: Exclude<AudioValues['source'], 'off'>,
    key: string,
    { audioInput, audioFile }: Settings,
  ): void {
    const name = source === 'file' ? fileName(audioFile) : source === 'input' ? audioInput : '';
    current = { key, name };
    if (source === 'file' && !audioFile) return void (current.problem = 'Choose an audio file.');
    open(current, (listener) => {
      if (source === 'input') return hearInput(audioInput, listener);
      if (source !== 'file')
        return hearDecks(({ 'deck-a': 'a', 'deck-b': 'b', decks: undefined } as const)[source], listener);
      return (kindOfFile(audioFile) === 'document' ? replayFeatures : hearFile)(
        audioFile,
        mediaUrl(audioFile),
        listener,
      );
    });
  }

  return {
    follow(settings, signals) {
      values = valuesAt(settings.values, '/audio', AUDIO_PARAMS);
      const { source } = values;
      const key = `${source} ${source === 'file' ? settings.audioFile : source === 'input' ? settings.audioInput : ''}`;
      if (current && current.key !== key) [current, startAt] = [void current.feed?.close(), null];
      if (!current && source !== 'off') switchTo(source, key, settings);

      const transport = current?.feed?.transport;
      if (
        transport &&
        signals.some((signal) => signal.type === 'fire' && signal.address === '/audio/position')
      ) {
        transport.time = values.position * transport.duration;
        origin = Infinity;
      }
      current?.feed?.follow?.();
    },
    take() {
      latest = performance.now() - heardAt > STALE_MS ? SILENCE : gathered(waiting, latest);
      waiting = [];
      return latest;
    },
    listensTo: (deck) => values.source === `deck-${deck}`,
    readings() {
      const transport = current?.feed?.transport;
      // The low end, where most of the music is, gets more of the bins.
      const spread = (index: number): number =>
        Math.floor(index / 2 + (index / METER_BINS) ** 3 * (latest.spectrum.length - METER_BINS / 2));
      const bins = (pick: (index: number) => number): number[] =>
        Array.from({ length: METER_BINS }, (_, index) => pick(index));
      return {
        moving: { ...(transport?.duration && { '/audio/position': transport.time / transport.duration }) },
        audio: current && {
          problem: current.problem,
          detail: current.name,
          duration: transport?.duration,
          features: latest.features,
          spectrum: bins((index) =>
            Math.max(...latest.spectrum.subarray(spread(index), spread(index + 1) + 1)),
          ),
          waveform: bins((index) => latest.waveform[(index * latest.waveform.length) / METER_BINS]!),
          bpm: latest.tempo?.bpm,
        },
      };
    },
  };
}
