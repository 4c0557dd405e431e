/** From a show to a preset and back. */
import { MAX_MODULATORS } from '../control/modulator';
import { looseValue } from '../declared';
import { completeChain, filtersIn, filterValues, type Catalog, type ChainId, type Show } from '../show';
import { awaitsDeclaration, paramTable, type ParamTable } from '../table';
import { covers, prefixOf, type Bank } from './banks';
import { familyOf, type Preset } from './preset';

export type Part = Pick<Preset, 'values' | 'modulators'>;

/** What is being played, such as a blackout or a playhead, is no part of a look. */
const belongs = (table: ParamTable, bank: Bank, address: string): boolean =>
  covers(bank, address) && !table.get(address)?.played;

export function partOf(show: Show, table: ParamTable, bank: Bank): Part {
  const relative = (address: string): string => address.slice(prefixOf(bank).length);
  const values = Object.entries(show.values).filter(([address]) => belongs(table, bank, address));
  return {
    values: Object.fromEntries(values.map(([address, value]) => [relative(address), value])),
    modulators: show.modulators
      .filter(({ target }) => covers(bank, target))
      .map((each) => ({ ...each, target: relative(each.target) })),
  };
}

export function capture(show: Show, table: ParamTable, bank: Bank, name: string): Preset {
  const files = Object.entries(show.shaders).filter(([path]) => covers(bank, path));
  const shaders = Object.fromEntries(files.map(([path, file]) => [path.slice(prefixOf(bank).length), file]));
  const preset = {
    name,
    scope: bank.scope,
    ...partOf(show, table, bank),
    ...(files.length > 0 && { shaders }),
  };
  if (bank.scope === 'mixer') {
    const { a, b, master } = show.chains;
    return { ...preset, sources: show.sources, chains: { a: [...a], b: [...b], master: [...master] } };
  }
  const chain = [...show.chains[bank.chain]];
  if (bank.scope === 'effects') return { ...preset, chain };
  const source = show.sources[bank.chain];
  return bank.scope === 'deck'
    ? { ...preset, source, chain }
    : { ...preset, for: source ? familyOf(source) : undefined };
}

export function recall(catalog: Catalog, show: Show, bank: Bank, preset: Preset): Show {
  const own = <T>(value: T | undefined): object =>
    bank.chain && value !== undefined ? { [bank.chain]: value } : {};
  const sources = {
    ...show.sources,
    ...(bank.scope === 'mixer' ? preset.sources : own(bank.scope === 'deck' ? preset.source : undefined)),
  };
  const brought = Object.entries(preset.shaders ?? {}).map(
    ([path, file]) => [prefixOf(bank) + path, file] as const,
  );
  const kept = Object.entries(show.shaders).filter(([path]) => preset.partial || !covers(bank, path));
  const shaders = Object.fromEntries([...kept, ...brought.filter(([path]) => covers(bank, path))]);
  const orders = { ...show.chains, ...(bank.scope === 'mixer' ? preset.chains : own(preset.chain)) };
  const order = (id: ChainId): string[] => {
    const filters = filtersIn({ shaders }, id);
    return completeChain(
      catalog,
      orders[id].filter((name) => catalog.effects.has(name) || filters.includes(name)),
      filters,
    );
  };
  // What has not changed keeps its identity, by which the rest of the app tells.
  const renewed = <T>(old: T, next: T): T => (JSON.stringify(old) === JSON.stringify(next) ? old : next);
  const next = {
    ...show,
    sources: renewed(show.sources, sources),
    shaders: renewed(show.shaders, shaders),
    chains: { a: order('a'), b: order('b'), master: order('master') },
  };
  return withPart(catalog, next, bank, preset, preset.partial);
}

export function withPart(
  catalog: Catalog,
  show: Show,
  bank: Bank,
  { values, modulators }: Part,
  partial = false,
): Show {
  const [table, prefix] = [paramTable(catalog, show), prefixOf(bank)];
  const brought = Object.entries(values).flatMap(([name, raw]) => {
    const [address, param] = [prefix + name, table.get(prefix + name)];
    if (!param) return awaitsDeclaration(show, address) ? [[address, raw] as const] : [];
    return param.type === 'trigger' || param.played
      ? []
      : [[address, looseValue(address, param, raw)] as const];
  });
  return {
    ...show,
    values: {
      ...filterValues(show.values, (address) => partial || !belongs(table, bank, address)),
      ...Object.fromEntries(brought),
    },
    modulators: [
      ...show.modulators.filter(({ target }) => partial || !covers(bank, target)),
      ...modulators.map((each) => ({ ...each, target: prefix + each.target })),
    ].slice(0, MAX_MODULATORS),
  };
}
