import type { When } from './cues/conductor';
import type { Value } from './params';
import type { Display, Settings } from './settings';
import type { DeckId, Show, Values } from './show';
import type { SourceRef } from './source';
import type { StreamsStatus } from './streams';
import type { Declared } from './table';
import { beatAt, type Clock } from './tempo';

export interface DeckStatus {
  /** A source on its way to the deck. It enters the show once it has a first frame. */
  readonly loading: {
    readonly id: number;
    readonly source: SourceRef;
    /** By name, where they are not the initial ones. */
    readonly values?: Values;
    readonly cell?: number;
    /** It has its first frame, and waits for the beat. */
    readonly ready?: boolean;
    /** For a cue. */
    readonly held?: boolean;
  } | null;
  /** Why the last one did not make it. */
  readonly error: string | null;
  /** Its file, if it is code that an edit may mend. */
  readonly failed?: string;
}

/** One stream to Spout, Syphon or PipeWire. */
export interface Publication {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly fps: number;
  readonly path: 'GPU' | 'CPU';
  readonly dropped: number;
  /** False when it is known that nothing is receiving. */
  readonly wanted: boolean;
  readonly problem: string | null;
}

export interface Sharing {
  /** What this system has: Spout, Syphon or PipeWire. */
  readonly backend: string;
  readonly mix: Publication | null;
  /** Frames that another program sends through the relay. */
  readonly relayed: Publication | null;
}

/** A file that the engine may write to. */
export interface Capture {
  readonly id: number;
  readonly path: string;
}

export interface Recording extends Capture {
  readonly seconds: number;
  readonly megabytes: number;
}

export interface RelayStatus {
  readonly viewers: number;
  readonly senders: number;
  /** Web pages that were turned away, for the user to allow or not. */
  readonly refused: readonly string[];
}

export interface Screen {
  readonly id: string;
  readonly label: string;
}

export interface Notice {
  readonly id: number;
  readonly text: string;
}

export interface MidiStatus {
  readonly ports: readonly string[];
  readonly problem: string | null;
}

export interface OscStatus {
  readonly port: number | null;
  readonly problem: string | null;
}

/** What became of the last file that was imported. */
export interface ImportReport {
  readonly summary: string;
  readonly notes: readonly string[];
}

export interface Task {
  readonly id: number;
  readonly label: string;
  readonly percent: number;
}

/** How things stand right now. None of it is saved. */
export interface Status {
  readonly shell: 'desktop' | 'browser';
  readonly engine: boolean;
  /** No code of the user's runs. */
  readonly safe: boolean;
  readonly logFile: string;
  readonly decks: Readonly<Record<DeckId, DeckStatus>>;
  readonly declared: Declared;
  /** By path, how often a file that a program was made from has changed. */
  readonly revisions: Readonly<Record<string, number>>;
  readonly openOutputs: readonly number[];
  /** Those that the user has closed, which an engine that starts again leaves closed. */
  readonly closedOutputs: readonly number[];
  /** How far into the audio file, from 0 to 1, an engine that starts again takes it up. */
  readonly audioWasAt: number | null;
  /** Of the first output's display, in frames a second. */
  readonly refreshRate: number;
  readonly displays: readonly Display[];
  readonly cameras: readonly string[];
  readonly screens: readonly Screen[];
  readonly sharing: Sharing;
  readonly relay: RelayStatus;
  readonly streams: StreamsStatus;
  readonly recording: Recording | null;
  readonly recordFolder: string;
  /** The last recording or snapshot that was finished. */
  readonly saved: string | null;
  readonly clock: Clock;
  readonly midi: MidiStatus;
  readonly osc: OscStatus;
  readonly audioInputs: readonly string[];
  /** The parameter that the next control to move will be bound to. */
  readonly learning: string | null;
  readonly imported: ImportReport | null;
  /** Every file in the library's folders, and the plugins. */
  readonly library: readonly string[];
  /** The file that was last made from a template, a paste or a download. */
  readonly created: string | null;
  readonly missing: readonly string[];
  /** Code in the show that the user has not yet agreed to run. */
  readonly untrusted: readonly string[];
  /** How many thumbnails have been made. */
  readonly thumbnails: number;
  /** By bank, the place of the preset that was recalled last. */
  readonly recalled: Readonly<Record<string, number | null>>;
  /** What the cue list or the autopilot will launch next. */
  readonly coming: { readonly name: string; readonly index: number | null; readonly when: When } | null;
  /** The show differs from its file. The autosave has it all the same. */
  readonly unsaved: boolean;
  readonly tasks: readonly Task[];
  readonly notices: readonly Notice[];
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface Stored {
  readonly show: Show;
  readonly settings: Settings;
}

export interface State extends Stored {
  readonly status: Status;
}

export const storedValue = ({ show, settings }: Stored, address: string): Value | undefined =>
  show.values[address] ?? settings.values[address];

/** The beat that the picture is on, which runs ahead of the clock by the projector's delay. */
export const beatShown = ({ show, status }: State, now: number): number =>
  beatAt(status.clock, now + Number(show.values['/tempo/latency'] ?? 0));

export const IDLE_DECK: DeckStatus = { loading: null, error: null };

export function initialStatus(shell: Status['shell']): Status {
  return {
    shell,
    engine: false,
    safe: false,
    logFile: '',
    decks: { a: IDLE_DECK, b: IDLE_DECK },
    declared: { a: null, b: null },
    revisions: {},
    openOutputs: [],
    closedOutputs: [],
    audioWasAt: null,
    sharing: { backend: '', mix: null, relayed: null },
    relay: { viewers: 0, senders: 0, refused: [] },
    streams: { name: null, others: [], joined: null, problem: null, senderPort: null },
    recording: null,
    recordFolder: '',
    saved: null,
    refreshRate: 60,
    displays: [],
    cameras: [],
    screens: [],
    clock: { bpm: 120, beat: 0, at: 0, running: false },
    midi: { ports: [], problem: null },
    osc: { port: null, problem: null },
    audioInputs: [],
    learning: null,
    imported: null,
    library: [],
    created: null,
    missing: [],
    untrusted: [],
    thumbnails: 0,
    recalled: {},
    coming: null,
    unsaved: true,
    tasks: [],
    notices: [],
    canUndo: false,
    canRedo: false,
  };
}
