/** Keeps one source playing, and swaps it only for another that already has a first frame. */
import { MASTER_PARAMS, RENDER_PARAMS } from '../../app/model/controls';
import { looseValuesAt, type Declaration } from '../../app/model/declared';
import { InputError, messageOf } from '../../app/model/errors';
import type { Params, ValuesOf } from '../../app/model/params';
import type { Picture } from '../../app/model/picture';
import type { SourceReport } from '../../app/model/protocol';
import { under, valuesAt, type DeckId, type Show, type Values } from '../../app/model/show';
import { sameSource, type SourceRef } from '../../app/model/source';
import type { DeckStatus, Status } from '../../app/model/state';
import { sourceParams } from '../../app/model/table';
import { NOTHING } from '../../shaders/lib/blend';
import type { Painter } from './gl/painter';
import { loadSource } from './sources/load';
import type { Feed, Moment, Source, Surroundings } from './sources/source';

export interface Deck {
  /** Loads whatever the show names, and tries out the source that the host has on its way. */
  follow(show: Show, loading: DeckStatus['loading'], revisions?: Status['revisions']): void;
  readonly declaration: Declaration | null;
  /** `values` are the show's, with whatever is moving them. */
  advance(delta: number, values: Values, moment: Moment): void;
  settled(): Promise<void>;
  picture(painter: Painter, feed?: Feed): Picture;
  fire(name: string): void;
  /** Runs a part of the file, if that is what is playing. */
  evaluate(file: string, text: string, line: number): void;
  report(): SourceReport;
  moving(): Readonly<Record<string, number>>;
  restore(): void;
}

/** Where in the show a source plays: on a deck, or as a filter or a transition. */
export interface Place {
  readonly deck: DeckId;
  /** Of its parameters. */
  readonly path: string;
  readonly feed: Feed;
  named(show: Show): SourceRef | null;
}

export type OnLoaded = (id: number, error?: string) => void;

interface Attempt {
  readonly ref: SourceRef;
  readonly revisions: Status['revisions'];
  done: Promise<void>;
  source?: Source;
  error?: string;
  at?: SourceReport['at'];
  dropped?: boolean;
}

export function createDeck(
  { deck, path, named: nameIn, feed: ownFeed }: Place,
  surroundings: Surroundings,
  onLoaded?: OnLoaded,
): Deck {
  /** What the show names. Until it has loaded, and if it never does, `playing` is the source before. */
  let wanted: Attempt | undefined;
  let playing: { attempt: Attempt; source: Source; values: ValuesOf<Params> } | undefined;
  let trial: { id: number; attempt: Attempt } | undefined;
  let stored: Values = {};

  let revisions: Status['revisions'] = {};

  const valuesFor = ({ ref, source }: Pick<Attempt, 'ref' | 'source'>, values: Values): ValuesOf<Params> =>
    source?.declaration
      ? looseValuesAt(values, path, source.declaration.params)
      : valuesAt(values, path, sourceParams(surroundings.catalog, ref));

  /** One that failed does not know its files, so any change is worth another try. */
  function isStale({ ref, source, error, revisions: then }: Attempt): boolean {
    if (then === revisions || !('path' in ref)) return false;
    return (
      error !== undefined ||
      [ref.path, ...(source?.files ?? [])].some((file) => then[file] !== revisions[file])
    );
  }

  function attempt(ref: SourceRef, values: Values, show: Show): Attempt {
    const size = valuesAt(show.values, '/render', RENDER_PARAMS);
    const { seed } = valuesAt(show.values, '/master', MASTER_PARAMS);
    const valuesOf = (params: Params): ValuesOf<Params> => looseValuesAt(values, path, params);
    const previous = playing && sameSource(playing.attempt.ref, ref) ? playing.source : undefined;
    const loading = {
      ...surroundings,
      deck,
      feed: ownFeed,
      previous,
      size,
      seed,
      valuesOf,
      values: valuesFor({ ref }, values),
    };
    const own: Attempt = {
      ref,
      revisions,
      done: loadSource(ref, loading).then(
        (source) => {
          if (own.dropped) return source.dispose();
          own.source = source;
          swapIfReady();
        },
        (error) => {
          own.error = messageOf(error).slice(0, 4000);
          if (error instanceof InputError && error.line) own.at = { line: error.line, file: error.file };
        },
      ),
    };
    return own;
  }

  function drop(unwanted: Attempt | undefined): void {
    if (!unwanted) return;
    unwanted.dropped = true;
    unwanted.source?.dispose();
  }

  function want(next: Attempt | undefined): void {
    if (wanted !== playing?.attempt) drop(wanted);
    wanted = next;
  }

  function swapIfReady(): void {
    if (wanted && !wanted.source) return;
    if (playing?.attempt !== wanted) drop(playing?.attempt);
    playing = wanted && { attempt: wanted, source: wanted.source!, values: valuesFor(wanted, stored) };
  }

  /** A source that throws loses its own frame, and nothing else. */
  function guarded<T>(work: (source: Source, values: ValuesOf<Params>) => T): T | undefined {
    try {
      return playing && work(playing.source, playing.values);
    } catch (error) {
      playing!.attempt.error = messageOf(error);
      return undefined;
    }
  }

  return {
    get declaration() {
      return playing?.source.declaration ?? null;
    },
    follow(show, loading, changed = revisions) {
      [stored, revisions] = [show.values, changed];
      const named = nameIn(show);
      if (trial && trial.id !== loading?.id) {
        const accepted = trial.attempt.source && sameSource(trial.attempt.ref, named);
        if (accepted) want(trial.attempt);
        else drop(trial.attempt);
        trial = undefined;
      }
      if (!sameSource(wanted?.ref, named) || (wanted && isStale(wanted)))
        want(named ? attempt(named, stored, show) : undefined);
      swapIfReady();

      if (loading && !trial) {
        const tried = attempt(loading.source, under(path, loading.values ?? {}), show);
        trial = { id: loading.id, attempt: tried };
        void tried.done.then(() => tried.dropped || onLoaded?.(loading.id, tried.error));
      }
    },
    advance(delta, values, moment) {
      if (playing && sameSource(playing.attempt.ref, wanted?.ref ?? null))
        playing.values = valuesFor(playing.attempt, values);
      guarded((source, own) => source.advance(delta, own, moment));
    },
    async settled() {
      await wanted?.done;
      await playing?.source.settled?.();
    },
    picture: (painter, feed = ownFeed) =>
      guarded((source, values) => source.picture(values, painter, feed)) ?? NOTHING,
    fire: (name) => guarded((source, values) => source.fire?.(name, values)),
    evaluate(file, text, line) {
      const ref = playing?.attempt.ref;
      if (!ref || !('path' in ref) || ref.path !== file) return;
      // The answer to this replaces the error of an earlier run of the whole file.
      if (wanted?.error && sameSource(wanted.ref, ref)) want(Object.assign(playing!.attempt, { revisions }));
      guarded((source) => source.evaluate?.(text, line));
    },
    report: () =>
      wanted?.error ? { problem: wanted.error, at: wanted.at } : (wanted?.source?.report() ?? {}),
    moving: () => wanted?.source?.moving?.() ?? {},
    restore() {
      for (const { source } of [playing ?? {}, trial?.attempt ?? {}] as Partial<Attempt>[])
        source?.restore?.();
    },
  };
}
