/** The files that a show names: on its decks, in its grid, in its presets and cues, and in its library. */
import { COLUMNS, type Cue } from './cues/cue';
import type { Preset } from './presets/preset';
import { isFactoryPath } from './scene/factory';
import type { Show } from './show';
import type { SourceRef } from './source';

type Move = (path: string) => string;

const moved = <Ref extends SourceRef | null | undefined>(source: Ref, move: Move): Ref =>
  source && 'path' in source && !isFactoryPath(source.path) ? { ...source, path: move(source.path) } : source;

const movedPair = ({ a, b }: Show['sources'], move: Move): Show['sources'] => ({
  a: moved(a, move),
  b: moved(b, move),
});

const movedFiles = (files: Show['shaders'], move: Move): Show['shaders'] =>
  Object.fromEntries(Object.entries(files).map(([path, file]) => [path, move(file)]));

export const withPresetPaths = <Part extends Pick<Preset, 'source' | 'shaders' | 'sources'>>(
  preset: Part,
  move: Move,
): Part => ({
  ...preset,
  ...(preset.source && { source: moved(preset.source, move) }),
  ...(preset.shaders && { shaders: movedFiles(preset.shaders, move) }),
  ...(preset.sources && { sources: movedPair(preset.sources, move) }),
});

const withCuePaths = (cue: Cue, move: Move): Cue => ({
  ...cue,
  ...Object.fromEntries(
    COLUMNS.flatMap((name) => (cue[name] ? [[name, withPresetPaths(cue[name], move)]] : [])),
  ),
  ...(cue.shader && { shader: move(cue.shader) }),
});

export function withPaths(show: Show, move: Move): Show {
  return {
    ...show,
    sources: movedPair(show.sources, move),
    cells: Object.fromEntries(
      Object.entries(show.cells).map(([index, cell]) => [
        index,
        { ...cell, source: moved(cell.source, move) },
      ]),
    ),
    presets: show.presets.map((preset) => withPresetPaths(preset, move)),
    cues: show.cues.map((cue) => withCuePaths(cue, move)),
    shaders: movedFiles(show.shaders, move),
    library: show.library.map(move),
  };
}

/** Each once. Those of the library may be folders. */
export function pathsIn(show: Show): string[] {
  const found = new Set<string>();
  withPaths(show, (path) => (found.add(path), path));
  return [...found];
}

/** Whether the same files are named, without looking at each. It may say no when they are. */
export const sameMedia = (a: Show, b: Show): boolean =>
  a.sources === b.sources &&
  a.shaders === b.shaders &&
  a.cells === b.cells &&
  a.presets === b.presets &&
  a.cues === b.cues &&
  a.library === b.library;
