import { colorOfHue } from '../control/scale';
import { GLITCHES } from '../effect';
import { lerp } from '../math';
import { fromTravel, type Param, type Value } from '../params';
import type { Random } from '../random';
import { chainPath, type Show } from '../show';
import type { ParamTable } from '../table';
import { covers, type Bank } from './banks';

/** What decides whether anything is seen at all is never left to chance. */
const VITAL =
  /^\/mixer\/(?!blend$)|^\/deck\/.\/(opacity|react\/)|\/fx\/[^/]+\/(on|mix)$|\/layer\/(base|level|background|history)$/;
/** The very ends of a slider are mostly black or a standstill. */
const TRAVEL = [0.1, 0.85] as const;

export const canRandomise = (address: string, param: Param): boolean =>
  /^\/(mixer|master|deck)\//.test(address) &&
  !VITAL.test(address) &&
  !param.steady &&
  !param.played &&
  param.type !== 'trigger' &&
  param.type !== 'text';

function randomValue(param: Param, random: Random): Value {
  if (param.type === 'range')
    return Number(
      fromTravel(
        param,
        param.integer && param.max - param.min < 5 ? random() : lerp(...TRAVEL, random()),
      ).toPrecision(4),
    );
  if (param.type === 'choice') return param.options[Math.floor(random() * param.options.length)]!;
  return param.type === 'color' ? colorOfHue(360 * random()) : random() < 0.5;
}

/** Effects that are off are left alone, except that an empty chain is given two to begin with. */
export function randomise(show: Show, table: ParamTable, bank: Bank, random: Random): Show {
  const values = { ...show.values };
  const inBank = [...table].filter(([address]) => covers(bank, address));
  if (bank.scope === 'effects' && !inBank.some(([address]) => address.endsWith('/on') && values[address])) {
    for (const _ of [1, 2])
      values[`${chainPath(bank.chain)}/fx/${GLITCHES[Math.floor(random() * GLITCHES.length)]}/on`] = true;
  }
  for (const [address, param] of inBank) {
    const effect = /^.*\/fx\/[^/]+/.exec(address)?.[0];
    const live = !effect || values[`${effect}/on`];
    if (live && canRandomise(address, param) && !show.locks.includes(address))
      values[address] = randomValue(param, random);
  }
  return { ...show, values };
}
