import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { openDocument } from '../host/documents';
import { attempt, readSmallFile, statFile } from '../host/files';
import { applyOptions, namesScene, namesVisual, showOfFiles, showOfPreset } from '../host/launch';
import type { Options } from '../host/options';
import { isBystander, isShadertoyJson } from '../host/shader-files';
import { mediaOf } from '../host/shows';
import { isSketchScript } from '../host/sketch-files';
import { readTrack } from '../model/audio/track-file';
import { RENDER_PARAMS } from '../model/controls';
import { cueFaults } from '../model/cues/faults';
import { InputError } from '../model/errors';
import { kindOfFile, safeName } from '../model/file-names';
import { scaleSize } from '../model/math';
import { HEARING_PARAMS } from '../model/music';
import type { PresetFile } from '../model/presets/preset-file';
import { fault, rootOf } from '../model/scene/entry';
import { DECKS, valuesAt, type Show } from '../model/show';
import type { ReadShow } from '../model/show-file';
import { pathsIn } from '../model/show-media';
import { isLive, sourceName } from '../model/source';
import { decodeText } from '../model/text';
import { printJson, type CliCommand } from './command';
import { withStudio, type Studio } from './studio';

interface Message {
  readonly message: string;
  readonly line?: number;
}

interface Verdict {
  readonly file: string;
  readonly kind: string;
  readonly ok: boolean;
  /** It loaded, and every frame was black. */
  readonly blank: boolean;
  readonly errors: Message[];
  readonly warnings: Message[];
}

const SECONDS_EACH = 20;
const MAX_PRESETS_TRIED = 32;
const LONGEST_SIDE = 320;

export const check: CliCommand = {
  name: 'check',
  usage: 'PATH... [--json]',
  summary: 'Loads each file, or folder of files, and says what is wrong. Exits with 1 if any fails.',
  options: ['json', 'size', 'set', 'preset', 'effect', 'include', 'rule', 'frames-to', 'test-runtime'],
  async run(paths, options) {
    if (paths.length === 0) throw new InputError('Name the files or folders to check.');
    const files = paths.flatMap(filesAt);
    if (files.length === 0)
      throw new InputError(`There is nothing that Moshdeck reads in ${paths.join(', ')}.`);

    const verdicts: Verdict[] = [];
    await withStudio(
      options,
      async (studio) => {
        for (const file of files) {
          verdicts.push(await judge(studio, file, options));
          if (!options.has('json')) console.log(describe(verdicts.at(-1)!));
        }
      },
      paths.filter(isFolder),
    );
    const failed = verdicts.filter(({ ok }) => !ok).length;
    if (options.has('json')) printJson(verdicts);
    else console.log(`${verdicts.length - failed} ok, ${failed} failed`);
    return failed > 0 ? 1 : 0;
  },
};

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** In a folder, hidden files, links to folders and kinds that we do not read are passed over. */
function filesAt(path: string): string[] {
  if (!isFolder(path)) return [path];
  return attempt('read', path, () => readdirSync(path, { withFileTypes: true }))
    .filter(
      (entry) =>
        !/^(\.|node_modules$)/.test(entry.name) &&
        (entry.isDirectory() || (kindOfFile(entry.name) && !isBystander(join(path, entry.name)))),
    )
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesAt(join(path, entry.name)) : join(path, entry.name)));
}

interface Trial {
  readonly errors?: readonly string[];
  readonly warnings?: readonly string[];
  readonly blank?: boolean;
  readonly line?: number;
  /** Further errors, each with its own line. */
  readonly faults?: readonly Message[];
}

function cueErrors(file: string, show: Show): Message[] {
  const root = rootOf(file, decodeText(readSmallFile(file)));
  return cueFaults(catalog, show).map(({ index, path, message }) => {
    const error = fault({ ...root, route: ['cues', index, ...path] }, message);
    return { message: error.message, line: error.line };
  });
}

async function judge(studio: Studio, file: string, options: Options): Promise<Verdict> {
  const messages = (texts: readonly string[] = []): Message[] => texts.map((message) => ({ message }));
  let kind: string = namesVisual(file)
    ? 'visual'
    : isShadertoyJson(file)
      ? 'shader'
      : isSketchScript(file)
        ? 'sketch'
        : (kindOfFile(file) ?? (namesScene(file) ? 'scene' : 'unknown'));

  async function tryShow({ show, warnings }: ReadShow): Promise<Trial> {
    const prepared = applyOptions(shrunk(withoutDevices(show, warnings)), options).show;
    const folder = options.text('frames-to');
    const frame = (_: number, png: Buffer): void =>
      attempt('write to', folder!, () => {
        mkdirSync(folder!, { recursive: true });
        writeFileSync(join(folder!, `${safeName(file.split(/[\\/]/).slice(-2).join(' '))}.png`), png);
      });
    const {
      errors,
      blank,
      line,
      warnings: notes,
    } = await studio.run({ type: 'check', show: prepared, keepFrame: folder !== undefined }, SECONDS_EACH, {
      frame,
    });
    warnings.push(...notes);
    return {
      errors,
      line,
      blank,
      warnings: blank ? [...warnings, 'Every frame that was tried is black.'] : warnings,
    };
  }

  async function tryPresets({ presets, notes }: PresetFile): Promise<Trial> {
    const shows = presets.slice(0, MAX_PRESETS_TRIED).map((preset) => showOfPreset(preset, []));
    const trials: Trial[] = [];
    for (const each of shows)
      if (each.show.sources.a || each.show.sources.b) trials.push(await tryShow(each));
    return {
      errors: trials.flatMap(({ errors = [] }) => errors),
      warnings: notes,
      blank: trials.length > 0 && trials.every(({ blank }) => blank),
    };
  }

  async function tryFile(): Promise<Trial> {
    if (kind === 'audio') {
      statFile(file);
      return studio.run(
        { type: 'analyse', audio: resolve(file), hearing: valuesAt({}, '', HEARING_PARAMS) },
        SECONDS_EACH,
      );
    }
    if (kind !== 'document') return tryShow(showOfFiles([file]));
    kind = 'show'; // What one that cannot be read is taken for.
    const document = openDocument(resolve(file));
    kind = document.kind;
    if (document.kind === 'show') {
      const onDecks = mediaOf(document.show);
      const missing = pathsIn(document.show).filter((path) => !onDecks.includes(path) && !existsSync(path));
      const trial = await tryShow({
        ...document,
        warnings: [...document.warnings, ...missing.map((path) => `${path} is missing.`)],
      });
      return { ...trial, faults: cueErrors(file, document.show) };
    }
    if (document.kind === 'preset') return tryPresets(document);
    if (document.kind === 'map') return { warnings: document.map.notes };
    readTrack(attempt('read', file, () => readFileSync(file)));
    return {};
  }

  try {
    const { errors = [], warnings, line, blank = false, faults = [] } = await tryFile();
    return {
      file,
      kind,
      ok: errors.length + faults.length === 0,
      blank,
      errors: [...errors.map((message) => ({ message, line })), ...faults],
      warnings: messages(warnings),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      file,
      kind,
      ok: false,
      blank: false,
      errors: [{ message: error.message, line: error.line }],
      warnings: [],
    };
  }
}

function withoutDevices(show: Show, warnings: string[]): Show {
  const sources = { ...show.sources };
  for (const deck of DECKS) {
    const source = sources[deck];
    if (!source || !isLive(source)) continue;
    warnings.push(`${sourceName(source)} is live, so it was not tried.`);
    sources[deck] = null;
  }
  return { ...show, sources };
}

function shrunk(show: Show): Show {
  const size = valuesAt(show.values, '/render', RENDER_PARAMS);
  const { width, height } = scaleSize(size, Math.min(1, LONGEST_SIDE / Math.max(size.width, size.height)));
  return { ...show, values: { ...show.values, '/render/width': width, '/render/height': height } };
}

function describe({ file, ok, errors, warnings }: Verdict): string {
  const lines = [
    ...errors.map(({ message }) => message),
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ];
  return [`${ok ? 'ok    ' : 'FAILED'} ${file}`, ...lines].join('\n       ');
}
