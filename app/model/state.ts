import type { Settings } from './settings';
import type { DeckId, Show } from './show';
import type { SourceRef } from './source';

export interface DeckStatus {
  /** A source on its way to the deck. It enters the show once it has a first frame. */
  readonly loading: { readonly id: number; readonly source: SourceRef } | null;
  /** Why the last one did not make it. */
  readonly error: string | null;
}

export interface Display {
  readonly id: number;
  readonly label: string;
}

export interface Screen {
  readonly id: string;
  readonly label: string;
}

export interface Notice {
  readonly id: number;
  readonly text: string;
}

/** How things stand right now. None of it is saved. */
export interface Status {
  readonly shell: 'desktop' | 'browser';
  readonly engine: boolean;
  readonly decks: Readonly<Record<DeckId, DeckStatus>>;
  readonly outputOpen: boolean;
  /** Of the output's display, in frames a second. */
  readonly refreshRate: number;
  readonly displays: readonly Display[];
  readonly cameras: readonly string[];
  readonly screens: readonly Screen[];
  readonly notices: readonly Notice[];
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface State {
  readonly show: Show;
  readonly settings: Settings;
  readonly status: Status;
}

export const IDLE_DECK: DeckStatus = { loading: null, error: null };

export function initialStatus(shell: Status['shell']): Status {
  return {
    shell,
    engine: false,
    decks: { a: IDLE_DECK, b: IDLE_DECK },
    outputOpen: false,
    refreshRate: 60,
    displays: [],
    cameras: [],
    screens: [],
    notices: [],
    canUndo: false,
    canRedo: false,
  };
}
