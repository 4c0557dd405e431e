/** The command line's options, which the desktop app reads too. */
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, suggestion } from '../model/errors';
import { defaultDataDir } from './storage';

export const DEFAULT_PORT = 8787;
export const DEFAULT_OSC_PORT = 9000;

interface OptionSpec {
  /** What follows it, as the help shows it. A switch has none. */
  readonly value?: string;
  readonly help: string;
}

export const OPTIONS = {
  out: {
    value: 'PATH',
    help: 'For render, a .png (the last frame), a .mp4, a .webm or a folder (every frame). Otherwise, the file to write',
  },
  frames: { value: 'N', help: 'How many frames to render (1)' },
  fps: { value: 'N', help: 'Frames a second (60)' },
  audio: { value: 'FILE', help: 'Sound to move to, or the features that "analyse" saved' },
  preset: {
    value: 'FILE',
    help: 'Recalls a preset: a file, FILE#NAME in a bank, or a factory name. May be repeated',
  },
  effect: {
    value: 'FILE',
    help: 'Puts an ISF filter on the master, or a transition on the crossfader. May be repeated',
  },
  include: { value: 'DIR', help: 'A folder that shaders may include from. May be repeated' },
  rule: {
    value: 'PATTERN',
    help: 'Blanks shader lines that match. "PATTERN => vertex" also sets the stage. May be repeated',
  },
  'frames-to': { value: 'DIR', help: "Saves each file's last frame there" },
  map: { value: 'FILE', help: 'Adds the bindings of a map: a file, generic, nanokontrol2 or apc-mini' },
  size: { value: 'WxH', help: 'The render size, such as 1920x1080' },
  set: { value: 'ADDRESS=VALUE', help: 'Sets a parameter. May be repeated' },
  share: { value: 'NAME', help: 'Shares the mix by Spout, Syphon or PipeWire' },
  'allow-origin': { value: 'ORIGIN', help: 'Lets a web page use the frame relay. May be repeated' },
  'data-dir': { value: 'DIR', help: 'Where the autosave and settings live' },
  port: { value: 'N', help: `The port of the mixer and the relay (${DEFAULT_PORT}; 0 takes any)` },
  'osc-port': { value: 'N', help: `The UDP port for OSC (${DEFAULT_OSC_PORT}; 0 takes any)` },
  'osc-feedback': { value: 'HOST:PORT', help: 'Sends every change there by OSC. May be repeated' },
  network: { help: 'Lets other machines send OSC, and pair as remotes' },
  join: { value: 'URL', help: 'Shares streams with the Moshdeck that has this pairing address' },
  'stream-name': { value: 'NAME', help: 'What other machines know the mix as' },
  safe: { help: 'Starts with shaders, sketches, scenes and plugins off' },
  'no-open': { help: 'Does not open a browser' },
  json: { help: 'Prints JSON' },
  markdown: { help: 'Prints the reference page of the manual' },
  schema: { value: 'KIND', help: 'Prints the JSON Schema of a show, presets, a map or a scene' },
  'test-runtime': { help: 'Uses the Electron that the tests use' },
  help: { help: 'Shows this help' },
  version: { help: 'Prints the version' },
} satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

export interface Options {
  readonly positionals: readonly string[];
  readonly names: readonly OptionName[];
  has(name: OptionName): boolean;
  /** The last value given. */
  text(name: OptionName): string | undefined;
  all(name: OptionName): string[];
  number(name: OptionName, limits: { min: number; max: number; whole?: boolean }): number | undefined;
  readonly dataDir: string;
}

const specOf = (name: string): OptionSpec | undefined =>
  Object.hasOwn(OPTIONS, name) ? OPTIONS[name as OptionName] : undefined;

export function parseOptions(args: readonly string[]): Options {
  const types = Object.keys(OPTIONS).map((name) => [
    name,
    { type: specOf(name)!.value ? 'string' : 'boolean' },
  ]);
  const config = { ...Object.fromEntries(types), help: { type: 'boolean', short: 'h' } } as object;
  const { tokens } = parseArgs({ args: [...args], options: { ...config }, strict: false, tokens: true });
  const given = new Map<OptionName, string[]>();
  const positionals: string[] = [];

  for (const token of tokens) {
    if (token.kind === 'positional') positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const spec = specOf(token.name);
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    if (!spec)
      throw new InputError(`There is no option ${token.rawName}.${suggestion(token.rawName, known)}`);
    if (spec.value && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new InputError(`${token.rawName} needs a value: ${token.rawName} ${spec.value}.`);
    }
    if (!spec.value && token.value !== undefined) throw new InputError(`${token.rawName} takes no value.`);
    given.set(token.name as OptionName, [...(given.get(token.name as OptionName) ?? []), token.value ?? '']);
  }

  const text = (name: OptionName): string | undefined => given.get(name)?.at(-1);
  return {
    positionals,
    names: [...given.keys()],
    has: (name) => given.has(name),
    text,
    all: (name) => given.get(name) ?? [],
    number(name, { min, max, whole }) {
      if (!given.has(name)) return undefined;
      const value = Number(text(name));
      if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
      throw new InputError(
        `--${name} must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}, not "${text(name)}".`,
      );
    },
    dataDir: resolve(text('data-dir') ?? defaultDataDir()),
  };
}

export const portOf = (options: Options, name: OptionName = 'port'): number | undefined =>
  options.number(name, { min: 0, max: 65535, whole: true });
