/** Everything that crosses the relay's WebSocket. Text messages are JSON; binary ones are pictures or files. */
import * as z from 'zod';
import { FEATURES } from './audio/features';
import { bindingSchema, inputSchema } from './control/binding';
import { addressSchema, modulatorSchema } from './control/modulator';
import type { MonitorLine } from './control/monitor';
import { cueSchema } from './cues/cue';
import { declarationSchema } from './declared';
import { cellIndexSchema } from './grid';
import { handEventSchema, type HandEvent } from './hands';
import type { Value } from './params';
import type { Patch } from './patch';
import { BANKS } from './presets/banks';
import { presetNameSchema } from './presets/preset';
import { placementSchema, preferencesSchema } from './settings';
import { CHAINS, DECKS, type Values } from './show';
import { showNameSchema } from './show-file';
import { valueSchema } from './param-schema';
import { sourceSchema, type SourceRef } from './source';
import type { State } from './state';

export const SOCKET_PATH = '/socket';

const deck = z.enum(DECKS);
const address = z.string().max(200);
const text = z.string().max(5000);
const path = z.string().min(1).max(4096);
const paths = z.array(path).max(50_000).optional();
const code = z.string().max(2 ** 20);
const bank = z.enum(BANKS);
const output = z.int().min(1);
/** A place in a list. One past the end adds to it. */
const index = z.int().min(0);
const device = z.enum(['camera', 'screen', 'audio', 'midi']);

const message = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

/** What a mixer, a menu or another program can ask of the host. */
export const commandSchema = z.discriminatedUnion('type', [
  message('set', { address, value: valueSchema }),
  /** Returns everything under a path to its initial value, leaving effects on or off. */
  message('reset', { path: address }),
  message('load', { deck, source: sourceSchema.nullable() }),
  /** Whatever the file is: a source for the deck, a show, a map or sound to listen to. */
  message('open', { deck: z.enum(CHAINS), path }),
  /** A preset, a bank, a map or a show, as its JSON. */
  message('paste', { chain: z.enum(CHAINS), text: z.string() }),
  message('move-effect', { chain: z.enum(CHAINS), effect: address, index: z.int().min(0) }),
  message('rename', { name: showNameSchema }),
  message('new-show', { demo: z.boolean(), name: address.optional() }),
  /** With no path, to the file that it came from. Only with `replace` may it take another file's place. */
  message('save-show', {
    path: path.optional(),
    collect: z.boolean().optional(),
    replace: z.boolean().optional(),
  }),
  message('relink', { folder: path }),
  message('allow-code', {}),
  message('leave-safe', {}),
  /** With neither, it looks through its folders again. */
  message('library', { add: paths, remove: paths }),
  message('fill-cells', {
    from: cellIndexSchema,
    sources: z.array(sourceSchema).max(50_000).optional(),
    paths,
  }),
  message('store-cell', { index: cellIndexSchema, deck }),
  message('move-cell', { from: cellIndexSchema, to: cellIndexSchema }),
  message('clear-cells', { from: cellIndexSchema, count: index }),
  /** `place` counts through the bank as it is listed. `index`, `over` and `to` count through the show's presets. */
  message('recall-preset', { bank, place: index }),
  message('save-preset', { bank, name: presetNameSchema, over: index.optional() }),
  message('rename-preset', { index, name: presetNameSchema }),
  message('move-preset', { index, to: index }),
  message('delete-preset', { index }),
  message('lock', { address: addressSchema, locked: z.boolean() }),
  message('cue', { index, cue: cueSchema.nullable() }),
  /** Gives a cue the look of the deck on air, or of the whole mixer. */
  message('capture-cue', { index, what: z.enum(['deck', 'mixer']) }),
  message('move-cue', { index, to: index }),
  message('cancel', { task: z.number() }),
  message('undo', {}),
  message('redo', {}),
  message('settings', { settings: preferencesSchema.partial() }),
  message('dismiss', { what: z.union([deck, z.number(), z.literal('import')]) }),
  message('output', { output, open: z.boolean() }),
  message('add-output', {}),
  message('remove-output', { output }),
  message('place-output', { output, placement: placementSchema.partial() }),
  message('find-devices', { kind: device }),
  message('modulator', { index, modulator: modulatorSchema.nullable() }),
  message('binding', { index, binding: bindingSchema.nullable() }),
  message('clear-bindings', {}),
  message('factory-map', { name: address }),
  /** Binds the next control that moves. Null gives up. */
  message('learn', { address: address.nullable() }),
  /** A key or a gamepad, which only a page can hear. */
  message('gesture', { input: inputSchema, level: z.number().min(0).max(1) }),
  /** For a shader that reads the keyboard or a gamepad itself. */
  message('hand', { event: handEventSchema }),
  /** Plays this text in place of the file. Null goes back to the file. */
  message('run-code', { path, text: code.nullable() }),
  /** Runs a part of a sketch, which starts at this line, on the decks that play it. */
  message('evaluate', {
    path,
    text: code,
    line: z
      .int()
      .min(1)
      .max(2 ** 20),
  }),
  message('save-code', { path, text: code }),
  /** Makes a file in the data folder, and plays it. */
  message('new-code', { chain: z.enum(CHAINS), name: address, text: code }),
  message('shadertoy', { chain: z.enum(CHAINS), id: address, key: address.optional() }),
  /** Takes a filter out of its chain, or the transition off the crossfader. */
  message('remove-shader', { path: address }),
  /** Makes a new pairing code, which shuts out the remotes that have the old one. */
  message('unpair', {}),
  /** Shares streams with the Moshdeck that has this pairing address. An empty one leaves it. */
  message('join', { url: z.string().max(500) }),
]);

export type Command = z.infer<typeof commandSchema>;

const sourceReportSchema = z.object({
  /** Why the source is not playing as it should. */
  problem: text.optional(),
  /** Where in a program the problem is. */
  at: z.object({ line: z.number(), file: text.optional() }).optional(),
  /** What was skipped or stood in for. */
  notes: z.array(text).max(20).optional(),
  /** Its size, codec and the like, in a few words. */
  detail: text.optional(),
  /** Seconds, for a source that has a length. */
  duration: z.number().optional(),
});

export const STAGES = ['advance', 'compose', 'distribute'] as const;
export type Stage = (typeof STAGES)[number];

/** The engine's readings, sent several times a second and never stored. */
const metersSchema = z.object({
  fps: z.number(),
  /** The share of the render size being drawn. */
  scale: z.number(),
  software: z.boolean(),
  load: z
    .object({
      /** Milliseconds of the engine's own thread. */
      stages: z.record(z.enum(STAGES), z.number()),
      dropped: z.number(),
      objects: z.number(),
      megabytes: z.number(),
      /** The GPU's context is gone for now. */
      lost: z.boolean(),
      losses: z.number().default(0),
    })
    .optional(),
  /** Parameters that are away from their stored value: a playhead, a fade under way. */
  moving: z.record(address, z.number()),
  sources: z.record(deck, sourceReportSchema),
  shaders: z.record(address, sourceReportSchema),
  beat: z.number(),
  /** Missing while nothing is listened to. */
  audio: sourceReportSchema
    .extend({
      features: z.record(z.enum(FEATURES), z.number()),
      spectrum: z.array(z.number()).max(256),
      waveform: z.array(z.number()).max(256),
      bpm: z.number().optional(),
    })
    .optional(),
});

export type SourceReport = z.infer<typeof sourceReportSchema>;
export type Meters = z.infer<typeof metersSchema>;

/** All that the engine may say. It runs other people's code, so it can change next to nothing. */
export const reportSchema = z.discriminatedUnion('type', [
  message('loaded', { deck, id: z.number(), error: text.optional() }),
  message('declared', { deck: address, declaration: declarationSchema.nullable() }),
  message('meters', { meters: metersSchema }),
  message('cameras', { labels: z.array(text).max(100) }),
  message('audio-inputs', { labels: z.array(text).max(100) }),
  /** A beat in the sound, at this many milliseconds since 1970. */
  message('beat', { bpm: z.number().positive(), at: z.number() }),
  /** A modulator has fired a trigger that the host acts on. */
  message('fired', { address }),
  message('outputs', { open: z.array(output).max(1000) }),
  /** Every byte of a recording or a snapshot has been sent. */
  message('captured', { id: z.number(), error: text.optional() }),
  message('problem', { text }),
  message('first-frame', {}),
]);

export type Report = z.infer<typeof reportSchema>;

/** The picture moves from one value to another, and then takes the stored one. Zero seconds ends a glide. */
export interface Glide {
  readonly type: 'glide';
  readonly address: string;
  readonly from: Value;
  readonly to: Value;
  readonly seconds: number;
}

/** Something that happens once, rather than a change of state. */
export type Signal =
  | { readonly type: 'fire'; readonly address: string }
  | Glide
  | Extract<Command, { type: 'evaluate' }>
  | { readonly type: 'hand'; readonly event: HandEvent }
  | { readonly type: 'thumbnail'; readonly id: number; readonly source: SourceRef; readonly values: Values }
  | { readonly type: 'output'; readonly output: number; readonly open: boolean }
  | { readonly type: 'snapshot'; readonly id: number }
  | { readonly type: 'find-devices'; readonly kind: z.infer<typeof device> };

export type HostMessage =
  | { readonly type: 'snapshot'; readonly state: State }
  /** Signals ride with the patches of the same command, so no frame sees one without the other. */
  | { readonly type: 'change'; readonly patches: readonly Patch[]; readonly signals: readonly Signal[] }
  | { readonly type: 'refused'; readonly reason: string }
  | { readonly type: 'meters'; readonly meters: Meters }
  | { readonly type: 'monitor'; readonly lines: readonly MonitorLine[] }
  /** To mixers on this machine: the addresses that pair a phone. The engine must not learn them. */
  | { readonly type: 'pairing'; readonly urls: readonly string[] }
  /** To the engine: whether anyone is there to see previews, or the stream. */
  | { readonly type: 'watched'; readonly previews: boolean; readonly stream: boolean }
  /** To one mixer in a browser: run the engine in a frame. */
  | { readonly type: 'host-engine'; readonly url: string };

/** A preview is one JPEG holding these pictures side by side. */
export const PREVIEWS = ['a', 'master', 'b'] as const;

/** WebSocket close codes after which trying again is pointless. */
export const CLOSE_CODES = { badToken: 4001, replaced: 4002 } as const;

/** The first byte of a binary message from the engine. */
export const BINARY = { preview: 0, stream: 1, capture: 2, thumbnail: 3 } as const;

/** A thumbnail goes on with its id (u32, big-endian) and a JPEG of this size. */
export const THUMBNAIL_SIZE = { width: 192, height: 108 };
/** How far into a clip, since many fade in from black. */
export const THUMBNAIL_PLACE = 0.2;

/** A piece of a capture goes on with the capture's id (u32) and the piece's place in the file (f64), big-endian. */
export const CAPTURE_HEADER_BYTES = 13;

/** The engine opens an output window by this name and its id, and the desktop shell knows it by them. */
export const OUTPUT_NAME = 'moshdeck-output-';
