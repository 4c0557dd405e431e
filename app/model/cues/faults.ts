/** What is wrong in a cue list. None of it stops a show from opening: a cue passes over what it cannot find. */
import { messageOf, suggestion } from '../errors';
import { chainPath, type Catalog, type ChainId, type Show } from '../show';
import { awaitsDeclaration, checkSource, paramTable } from '../table';
import { applyCue, presetsFor, withColumn } from './apply';
import { COLUMNS, following, sameName, type Column, type Cue } from './cue';

export interface CueFault {
  readonly index: number;
  /** The way to it from the cue. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

type Found = Omit<CueFault, 'index'>;

const MAX_FAULTS = 20;

function unknownName(what: string, name: string, known: readonly string[], path: Found['path']): Found[] {
  if (known.some((each) => sameName(each, name))) return [];
  return [{ path, message: `There is no ${what} called "${name}".${suggestion(name, known)}` }];
}

function unknownPresets(catalog: Catalog, show: Show, names: readonly string[], chain?: ChainId): Found[] {
  const known = presetsFor(catalog, show, chain).map(({ preset }) => preset.name);
  return names.flatMap((name, at) => unknownName('preset', name, known, ['presets', at]));
}

function unknownAddresses(catalog: Catalog, show: Show, names: readonly string[], prefix = ''): Found[] {
  const table = paramTable(catalog, show);
  const known = [...table.keys()].flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  return names
    .filter((name) => !table.has(prefix + name) && !awaitsDeclaration(show, prefix + name))
    .slice(0, MAX_FAULTS)
    .flatMap((name) => unknownName('parameter', name, known, ['values', name]));
}

function faultsOfColumn(catalog: Catalog, before: Show, chain: ChainId, column: Column): Found[] {
  if (column.cell !== undefined && !before.cells[column.cell - 1])
    return [{ path: ['cell'], message: `Cell ${column.cell} is empty.` }];
  try {
    if (column.source) checkSource(catalog, column.source);
  } catch (error) {
    return [{ path: ['source'], message: messageOf(error) }];
  }
  const show = withColumn(catalog, before, chain, column);
  return [
    ...unknownPresets(catalog, show, column.presets, chain),
    ...unknownAddresses(catalog, show, Object.keys(column.values), `${chainPath(chain)}/`),
  ];
}

/** A list may loop, as long as some cue on the way round takes time. */
function endlessRound(cues: readonly Cue[], start: number): Found[] {
  const round: number[] = [];
  let at: number | undefined = start;
  while (at !== undefined && !round.includes(at) && cues[at]!.advance === 'bars' && cues[at]!.bars === 0) {
    round.push(at);
    at = following(cues, at);
  }
  if (at !== start || Math.max(...round) !== start) return [];
  const names = [...round, start].map((index) => cues[index]!.name).join(' → ');
  return [
    { path: ['next'], message: `These go round in a cycle that never waits: ${names}. Give one some bars.` },
  ];
}

/** Each cue is judged on the show as the cues above it leave it. */
export function cueFaults(catalog: Catalog, first: Show): CueFault[] {
  const { cues } = first;
  const names = cues.map(({ name }) => name);
  const faults: CueFault[] = [];
  let show = first;
  for (const [index, cue] of cues.entries()) {
    if (faults.length >= MAX_FAULTS) break;
    const found = COLUMNS.flatMap((name) =>
      (cue[name] ? faultsOfColumn(catalog, show, name === 'free' ? 'a' : name, cue[name]) : []).map(
        (fault): Found => ({ ...fault, path: [name, ...fault.path] }),
      ),
    );
    found.push(...unknownPresets(catalog, show, cue.presets));
    show = applyCue(catalog, show, cue, 120).show;
    found.push(...unknownAddresses(catalog, show, Object.keys(cue.values)), ...endlessRound(cues, index));
    if (cue.next !== undefined) found.push(...unknownName('cue', cue.next, names, ['next']));
    faults.push(
      ...found.map(({ path, message }) => ({ index, path, message: `Cue "${cue.name}": ${message}` })),
    );
  }
  return faults;
}
