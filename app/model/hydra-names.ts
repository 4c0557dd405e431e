/** The Hydra mixer's names for its visuals' controls, as ours. */
import type { Param } from './params';
import type { Catalog } from './show';
import { CLIP_PARAMS } from './source';

/** "cycleSpeedR" becomes "cycle-speed-r". */
export const kebabCase = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replace(/[^A-Za-z\d]+/g, '-')
    .toLowerCase();

const OF_VIDEO = new Map<string, keyof typeof CLIP_PARAMS>([
  ['playbackRate', 'speed'],
  ['reverse', 'reverse'],
]);

export function hydraParam(
  catalog: Catalog,
  visual: string,
  variable: string,
): { name: string; param: Param } | undefined {
  const name = visual === 'video' ? OF_VIDEO.get(variable) : kebabCase(variable);
  const params = visual === 'video' ? CLIP_PARAMS : (catalog.visuals.get(visual)?.params ?? {});
  const param = Object.entries<Param>(params).find(([known]) => known === name)?.[1];
  return param && { name: name!, param };
}
