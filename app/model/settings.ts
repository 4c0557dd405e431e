/** What belongs to this machine and its user, rather than to a show. */
import * as z from 'zod';
import { kindOfFile } from './file-names';
import { readFormat, writeFormat, type Format } from './format';
import { valueSchema } from './param-schema';
import { filterValues, type Show } from './show';
import { readValues } from './show-file';
import { streamNameSchema } from './streams';
import { rigTable } from './table';
import { validate } from './text';

const SETTINGS_FORMAT: Format = { format: 'moshdeck-settings', version: 1 };

export const THEMES = ['dark', 'high-contrast'] as const;
export const MAX_OUTPUTS = 32;

const displaySchema = z.object({ id: z.number(), label: z.string().max(500) });

export const placementSchema = z.object({
  /** Null leaves it to the system. */
  display: displaySchema.nullable(),
  fullScreen: z.boolean(),
});

function isPattern(text: string): boolean {
  try {
    return new RegExp(text) instanceof RegExp;
  } catch {
    return false;
  }
}

const lineRuleSchema = z.object({
  match: z.string().min(1).max(200).refine(isPattern, 'This is no regular expression'),
  stage: z.enum(['vertex', 'fragment']).optional(),
});

export type LineRule = z.infer<typeof lineRuleSchema>;

/** A rule as it is typed: a pattern, with " => vertex" or " => fragment" after it if it sets the stage. */
export function readRule(text: string): LineRule {
  const ending = /=>\s*(vertex|fragment)\s*$/.exec(text);
  return validate(lineRuleSchema, { match: text.slice(0, ending?.index).trim(), stage: ending?.[1] });
}

export interface ShaderSettings {
  readonly searchPaths: readonly string[];
  readonly rules: readonly LineRule[];
}

const MAX_SEARCH_PATHS = 16;

/** A folder that is added may be a library itself, as lygia is, so includes are also looked for beside it. */
export function shaderSettingsOf(added: readonly string[], rules: readonly LineRule[]): ShaderSettings {
  const folders = added.filter((path) => !kindOfFile(path)).slice(0, MAX_SEARCH_PATHS);
  return {
    searchPaths: [
      ...new Set([...folders, ...folders.map((folder) => folder.replace(/[\\/][^\\/]+$/, '') || '/')]),
    ],
    rules,
  };
}

export const preferencesSchema = z.object({
  theme: z.enum(THEMES),
  shareName: z.string().min(1).max(200),
  /** Empty for the usual place. */
  recordFolder: z.string().max(4096),
  /** Web pages that may use the frame relay. */
  origins: z.array(z.string().max(300)).max(100),
  /** By its label. Empty for the system's own choice. */
  audioInput: z.string().max(500),
  /** Sound, or the features that `analyse` saved. */
  audioFile: z.string().max(4096),
  /** Where changes are sent by OSC: HOST:PORT, or PORT for whoever has sent to us, with commas between. */
  oscFeedback: z.string().max(1000),
  /** Lines that are no GLSL, to be blanked. With a stage, they also say which one the file is. */
  shaderRules: z.array(lineRuleSchema).max(100),
  /** Lets other machines send OSC, and pair as remotes. */
  network: z.boolean(),
  /** What other machines know the mix as. */
  streamName: streamNameSchema,
  /** Lets sketches load scripts and pictures from the web. */
  remoteCode: z.boolean(),
});

const settingsSchema = preferencesSchema.extend({
  outputs: z
    .array(placementSchema.extend({ id: z.int().min(1) }))
    .min(1)
    .max(MAX_OUTPUTS),
  /** Show files, newest first, each with the id that it was last opened or saved under. */
  recent: z.array(z.object({ path: z.string(), id: z.string() })),
  /** Files and folders whose code may run. */
  trusted: z.array(z.string()),
  /** Code that was run in the editor and not saved, each with the time of the file that it stands in for. */
  drafts: z.array(z.object({ path: z.string(), text: z.string(), over: z.number() })),
  /** The parameters of `rig.ts`, by address. */
  values: z.record(z.string(), valueSchema),
});

export type Settings = z.infer<typeof settingsSchema>;
export type Output = Settings['outputs'][number];
export type Display = z.infer<typeof displaySchema>;

export const newOutput = (id: number): Output => ({ id, display: null, fullScreen: false });

export const DEFAULT_SETTINGS: Settings = {
  theme: 'dark',
  shareName: 'Moshdeck',
  recordFolder: '',
  origins: [],
  audioInput: '',
  audioFile: '',
  oscFeedback: '',
  shaderRules: [],
  network: false,
  streamName: 'Moshdeck',
  remoteCode: false,
  outputs: [newOutput(1)],
  recent: [],
  trusted: [],
  drafts: [],
  values: {},
};

export function readSettings(bytes: Uint8Array): Settings {
  const settings = {
    ...DEFAULT_SETTINGS,
    ...validate(settingsSchema.partial(), readFormat(SETTINGS_FORMAT, bytes)),
  };
  return { ...settings, values: readValues(rigTable(settings.outputs), settings.values, []) };
}

/** A recording does not start again by itself at the next launch. */
export const writeSettings = (settings: Settings): string =>
  writeFormat(SETTINGS_FORMAT, {
    ...settings,
    values: filterValues(settings.values, (address) => address !== '/record/on'),
  });

/** Some systems give a projector a new id each time it is plugged in, and then its name is all that is left. */
export function findDisplay<D extends Display>(
  displays: readonly D[],
  wanted: Display | null,
): D | undefined {
  return (
    displays.find(({ id }) => id === wanted?.id) ?? displays.findLast(({ label }) => label === wanted?.label)
  );
}

const MAX_RECENT = 10;

export const withRecent = (settings: Settings, path: string, id: string): Settings => ({
  ...settings,
  recent: [{ path, id }, ...settings.recent.filter((file) => file.path !== path)].slice(0, MAX_RECENT),
});

/** Where Save puts the show. */
export const fileOf = ({ show, settings }: { show: Show; settings: Settings }): string | undefined =>
  settings.recent.find(({ id }) => id === show.id)?.path;
