import { MIXER_PARAMS } from './controls';
import { fitValue, readValue, type Value } from './params';
import type { Signal } from './protocol';
import { isRigAddress } from './rig';
import { valuesAt } from './show';
import type { Stored } from './state';
import { paramAt, type ParamTable } from './table';

export const CROSSFADE = '/mixer/crossfade';
export const AUTO_FADE = '/mixer/auto';

export interface Outcome extends Stored {
  readonly signals: readonly Signal[];
}

function withValue({ show, settings }: Stored, address: string, value: Value): Stored {
  if (isRigAddress(address))
    return { show, settings: { ...settings, values: { ...settings.values, [address]: value } } };
  return { settings, show: { ...show, values: { ...show.values, [address]: value } } };
}

/** What setting a parameter does, whichever hand sets it. */
export function assign(table: ParamTable, stored: Stored, address: string, raw: Value): Outcome {
  const param = paramAt(table, address);
  const value = fitValue(param, readValue(address, param, raw));
  if (param.type === 'trigger') {
    if (value && address === AUTO_FADE) return autoFade(stored);
    // A pad sends 0 when it is let go.
    return {
      show: stored.show,
      settings: stored.settings,
      signals: value ? [{ type: 'fire', address }] : [],
    };
  }
  const signals: Signal[] = [];
  if (param.type === 'range' && param.fires) signals.push({ type: 'fire', address });
  // A hand on the crossfader takes over from a fade.
  if (address === CROSSFADE) signals.push({ type: 'glide', address, from: 0, seconds: 0 });
  return { ...withValue(stored, address, value), signals };
}

function autoFade(stored: Stored): Outcome {
  const { crossfade, time } = valuesAt(stored.show.values, '/mixer', MIXER_PARAMS);
  return {
    ...withValue(stored, CROSSFADE, crossfade < 0.5 ? 1 : 0),
    signals: [{ type: 'glide', address: CROSSFADE, from: crossfade, seconds: time }],
  };
}
