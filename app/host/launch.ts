/** From files and options on a command line to the show that they mean. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { factoryScene } from '../../presets/scenes';
import { catalog } from '../../shaders/catalog';
import { assign, hearingFile, type Outcome } from '../model/assign';
import { withMap } from '../model/control/map-file';
import { InputError } from '../model/errors';
import { kindOfFile } from '../model/file-names';
import { bankOf, BANKS, listBank } from '../model/presets/banks';
import { withPresets, type Preset } from '../model/presets/preset';
import { DEFAULT_SETTINGS, preferencesSchema, readRule, type Settings } from '../model/settings';
import { emptyShow, withFilter, withSource, withTransition, type Show } from '../model/show';
import type { ReadShow } from '../model/show-file';
import { shaderPathSchema, sourceForFile, type SourceRef } from '../model/source';
import { awaitsDeclaration, checkSource, paramTable, readAssignment } from '../model/table';
import { validate } from '../model/text';
import { factoryMap } from './control/maps';
import { readListeners } from './control/osc-port';
import { openAs, openDocument, wrongDocument } from './documents';
import { statFile } from './files';
import type { Options } from './options';
import { isShadertoyJson, roleOfShader } from './shader-files';
import { applyPreset } from './shelf/presets';

const VISUAL_PREFIX = 'visual:';
const SCENE_PREFIX = 'scene:';

export const namesVisual = (file: string): boolean => file.startsWith(VISUAL_PREFIX);
export const namesScene = (file: string): boolean => file.startsWith(SCENE_PREFIX);

/** One show file, or a new show with one or two sources and no effects. */
export function showOfFiles(files: readonly string[]): ReadShow & { readonly file?: string } {
  if (files.length > 2) throw new InputError(`There are two decks, but ${files.length} files were given.`);
  const showFile = files.find((file) => kindOfFile(file) === 'document' && !isShadertoyJson(file));
  if (showFile && files.length > 1)
    throw new InputError(`${showFile} is a whole show, so it takes no second file.`);
  if (showFile) {
    const [file, document] = [resolve(showFile), openDocument(resolve(showFile))];
    if (document.kind === 'preset') return showOfPreset(document.presets[0], [...document.notes]);
    if (document.kind !== 'show') throw wrongDocument(file, document);
    return { ...document, show: { ...document.show, id: undefined }, file };
  }
  const [a = null, b = null] = files.map(sourceOfFile);
  return { show: { ...emptyShow(catalog), sources: { a, b } }, warnings: [] };
}

/** A new show that has just this preset. Effects get a visual to work on. */
export function showOfPreset(preset: Preset | undefined, warnings: string[]): ReadShow {
  const blank = emptyShow(catalog);
  const show =
    preset?.scope === 'effects' ? withSource(blank, 'a', { kind: 'visual', name: 'liquid' }) : blank;
  return { show: (preset && applyPreset(catalog, show, preset, 'master')) ?? show, warnings };
}

/** FILE, FILE#NAME, FILE#NUMBER, or the name of a factory preset. */
function withPresetOption(show: Show, text: string, warnings: string[]): Show {
  const [, file = text, wanted] = existsSync(text) ? [] : (/^(.+)#([^#]+)$/.exec(text) ?? []);
  const named = (presets: readonly Preset[], name: string): Preset | undefined =>
    presets.find((preset) => preset.name.toLowerCase() === name.toLowerCase());
  const banks = BANKS.map(bankOf).flatMap((bank) =>
    listBank(catalog, show, bank).map(({ preset }) => preset),
  );
  const builtIn = existsSync(file) ? undefined : named(banks, text);
  const { presets, notes } = builtIn ? { presets: [builtIn], notes: [] } : openAs('preset', resolve(file));
  const preset =
    wanted === undefined || builtIn ? presets[0] : (named(presets, wanted) ?? presets[Number(wanted) - 1]);
  if (!preset)
    throw new InputError(
      `${file} has ${presets.length > 0 ? `only ${presets.map(({ name }) => name).join(', ')}` : 'no presets'}.`,
    );
  warnings.push(...notes);
  const kept = builtIn ? show : { ...show, presets: withPresets(show.presets, presets).presets };
  const applied = applyPreset(catalog, kept, preset, 'master');
  if (!applied)
    throw new InputError(`The preset "${preset.name}" is for ${preset.for}, which is on neither deck.`);
  return applied;
}

export const namesBuiltIn = (file: string): boolean => namesVisual(file) || namesScene(file);

export function sourceOfFile(file: string): SourceRef {
  if (namesVisual(file)) {
    const source = { kind: 'visual', name: file.slice(VISUAL_PREFIX.length) } as const;
    checkSource(catalog, source);
    return source;
  }
  if (namesScene(file)) return factoryScene(file.slice(SCENE_PREFIX.length));
  statFile(file);
  return sourceForFile(resolve(file));
}

/** Applies the options that change the show or the settings, with each --set last and in order. */
export function applyOptions(
  opened: Show,
  options: Options,
  before = DEFAULT_SETTINGS,
): Outcome & { warnings: string[] } {
  const warnings: string[] = [];
  const show = options.all('map').reduce(
    (so, name) => {
      const { bindings, notes } = withMap(so.bindings, factoryMap(name) ?? openAs('map', resolve(name)).map);
      warnings.push(...notes);
      return { ...so, bindings };
    },
    options
      .all('preset')
      .reduce((so, text) => withPresetOption(so, text, warnings), withShaderOptions(opened, options)),
  );
  const settings = settingsWith(options, before);
  const table = paramTable(catalog, show, settings.outputs);
  const texts = [
    ...sizeAssignments(options.text('size')),
    ...(options.has('share') ? ['/share/on=1'] : []),
    ...options.all('set'),
  ];
  const outcome = texts.reduce<Outcome>(
    (so, text) => {
      const [, target = '', raw = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
      if (awaitsDeclaration(show, target))
        return { ...so, show: { ...so.show, values: { ...so.show.values, [target]: raw } } };
      const { address, value } = readAssignment(table, text);
      const after = assign(table, so, address, value);
      return { ...after, signals: [...so.signals, ...after.signals] };
    },
    { show, settings, signals: [] },
  );
  return { ...outcome, warnings };
}

function withShaderOptions(show: Show, options: Options): Show {
  const library = [...new Set([...show.library, ...options.all('include').map((folder) => resolve(folder))])];
  return options.all('effect').reduceRight<Show>(
    (so, file) => {
      statFile(file);
      const path = validate(shaderPathSchema, resolve(file));
      return roleOfShader(path) === 'transition' ? withTransition(so, path) : withFilter(so, 'master', path);
    },
    { ...show, library },
  );
}

function settingsWith(options: Options, before: Settings): Settings {
  const oscFeedback = options.all('osc-feedback').join(', ');
  readListeners(oscFeedback);
  const preferences = {
    shareName: options.text('share') ?? before.shareName,
    origins: [...new Set([...before.origins, ...options.all('allow-origin').map(asOrigin)])],
    oscFeedback: oscFeedback || before.oscFeedback,
    shaderRules: options.has('rule') ? options.all('rule').map(readRule) : before.shaderRules,
    network: options.has('network') || before.network,
    streamName: options.text('stream-name') ?? before.streamName,
  };
  const settings = { ...before, ...validate(preferencesSchema.partial(), preferences) };
  const audio = options.text('audio');
  if (audio === undefined) return settings;
  statFile(audio);
  return hearingFile(settings, resolve(audio));
}

/** People paste a page's whole address. */
const asOrigin = (text: string): string => (/^\w+:\/\/[^/?#]*/.exec(text)?.[0] ?? text).toLowerCase();

function sizeAssignments(size: string | undefined): string[] {
  if (size === undefined) return [];
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(size.trim()) ?? [];
  if (!width) throw new InputError(`--size must look like 1280x720, not "${size}".`);
  return [`/render/width=${width}`, `/render/height=${height}`];
}
