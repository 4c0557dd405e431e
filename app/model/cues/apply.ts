/** From a show to a cue and back. */
import { CROSSFADE } from '../assign';
import { looseValue } from '../declared';
import { listBank, type Bank } from '../presets/banks';
import { morph } from '../presets/morph';
import type { Preset } from '../presets/preset';
import { capture, recall, withPart } from '../presets/recall';
import type { Glide, Signal } from '../protocol';
import {
  chainPath,
  offAir,
  onAir,
  TRANSITION,
  withLaunched,
  withSource,
  withTransition,
  type Catalog,
  type ChainId,
  type Show,
} from '../show';
import { awaitsDeclaration, paramTable, type ParamTable } from '../table';
import { COLUMNS, sameName, type Column, type Cue } from './cue';

const FLASH = '/master/flash';
const SHADED = '/mixer/shader';

/** The presets that a cue may name, for a column or for the whole mixer. The show's own come first. */
export function presetsFor(catalog: Catalog, show: Show, chain?: ChainId): { bank: Bank; preset: Preset }[] {
  const banks: Bank[] = !chain
    ? [{ scope: 'mixer' }]
    : chain === 'master'
      ? [{ scope: 'effects', chain }]
      : (['source', 'effects', 'deck'] as const).map((scope) => ({ scope, chain }));
  return banks.flatMap((bank) =>
    listBank(catalog, show, bank)
      .toReversed()
      .map(({ preset }) => ({ bank, preset })),
  );
}

function withNamed(catalog: Catalog, show: Show, names: readonly string[], chain?: ChainId): Show {
  return names.reduce((so, name) => {
    const found = presetsFor(catalog, so, chain).find(({ preset }) => sameName(preset.name, name));
    return found ? recall(catalog, so, found.bank, found.preset) : so;
  }, show);
}

/** First the source, then the presets, and the column's own values last. */
export function withColumn(catalog: Catalog, before: Show, chain: ChainId, column: Column): Show {
  const { cell: number, presets, values, modulators, ...frame } = column;
  const bank: Bank = chain === 'master' ? { scope: 'effects', chain } : { scope: 'deck', chain };
  const cell = number === undefined ? undefined : before.cells[number - 1];
  let show = before;
  if (frame.source !== undefined || frame.chain) {
    const bare = { ...frame, name: '', scope: bank.scope, values: {}, modulators: [] };
    show = recall(catalog, show, bank, bare);
    if (chain !== 'master') show = { ...show, launched: { ...show.launched, [chain]: null } };
  }
  if (cell && chain !== 'master') {
    show = withPart(catalog, withSource(show, chain, cell.source), { scope: 'source', chain }, cell);
    show = withLaunched(show, chain, number! - 1);
  }
  show = withNamed(catalog, show, presets, chain);
  // A list that loops would otherwise add the same modulators again each time round.
  const renewed = new Set(modulators.map(({ target }) => `${chainPath(chain)}/${target}`));
  const others = show.modulators.filter(({ target }) => !renewed.has(target));
  return withPart(catalog, { ...show, modulators: others }, bank, { values, modulators }, true);
}

function withCue(catalog: Catalog, before: Show, cue: Cue): Show {
  const free = offAir(before);
  let show = withNamed(catalog, before, cue.presets);
  for (const name of COLUMNS) {
    const column = cue[name];
    if (column) show = withColumn(catalog, show, name === 'free' ? free : name, column);
  }
  const shader = cue.transition === 'shader' ? cue.shader : undefined;
  if (shader && show.shaders[TRANSITION] !== shader) show = withTransition(show, shader);

  const table = paramTable(catalog, show);
  const values = { ...show.values };
  for (const [address, raw] of Object.entries(cue.values)) {
    const param = table.get(address);
    if (param && param.type !== 'trigger') values[address] = looseValue(address, param, raw);
    else if (awaitsDeclaration(show, address)) values[address] = raw;
  }
  const crossfade = cue.crossfade ?? (cue.free && Number(free === 'b'));
  if (crossfade !== undefined) values[CROSSFADE] = crossfade;
  if (TRANSITION in show.shaders && ['crossfade', 'shader'].includes(cue.transition))
    values[SHADED] = cue.transition === 'shader';
  return { ...show, values };
}

/** The show after a cue, and the glides that take the picture there. */
export function applyCue(
  catalog: Catalog,
  before: Show,
  cue: Cue,
  bpm: number,
): { show: Show; signals: Signal[] } {
  const show = withCue(catalog, before, cue);
  const seconds = cue.unit === 'beats' ? (60 * cue.length) / bpm : cue.length;
  const fades = cue.transition === 'crossfade' || cue.transition === 'shader';
  // Nobody sees the free deck change, so it is as it should be from the start of the fade.
  const unseen = ({ address }: Glide): boolean =>
    cue.free !== undefined && address.startsWith(`${chainPath(offAir(before))}/`);
  const signals = morph(paramTable(catalog, show), before, show, fades ? seconds : 0).map((glide) =>
    unseen(glide) ? { ...glide, seconds: 0 } : glide,
  );
  if (cue.transition === 'flash') {
    const flash: Glide = { type: 'glide', address: FLASH, from: 1, to: 0, seconds };
    // One that is still fading ends first, so that this one starts from white.
    signals.push({ ...flash, seconds: 0 }, flash);
  }
  return { show, signals };
}

export type Look = Pick<Cue, (typeof COLUMNS)[number] | 'crossfade' | 'values' | 'presets'>;

/** The deck on air, to be faded to from whatever plays then, or both decks and the crossfader as they are. */
export function captureLook(show: Show, table: ParamTable, what: 'deck' | 'mixer'): Look {
  function column(bank: Bank): Column {
    const { source, chain, shaders, values, modulators } = capture(show, table, bank, '');
    return { ...(bank.scope === 'deck' && { source }), chain, shaders, values, modulators, presets: [] };
  }
  const master = column({ scope: 'effects', chain: 'master' });
  if (what === 'deck')
    return { free: column({ scope: 'deck', chain: onAir(show) }), master, values: {}, presets: [] };
  const kept = ['/mixer/blend', '/mixer/curve', '/mixer/swap'];
  return {
    a: column({ scope: 'deck', chain: 'a' }),
    b: column({ scope: 'deck', chain: 'b' }),
    master,
    crossfade: Number(show.values[CROSSFADE] ?? 0),
    values: Object.fromEntries(
      kept.map((address) => [address, show.values[address] ?? table.get(address)!.initial]),
    ),
    presets: [],
  };
}
