import { MIXER_PARAMS } from './controls';
import { fitValue, readValue, type Value } from './params';
import type { Signal } from './protocol';
import { valuesAt, type Show } from './show';
import { paramAt, type ParamTable } from './table';

export const CROSSFADE = '/mixer/crossfade';
export const AUTO_FADE = '/mixer/auto';

export interface Outcome {
  readonly show: Show;
  readonly signals: readonly Signal[];
}

const withValue = (show: Show, address: string, value: Value): Show => ({
  ...show,
  values: { ...show.values, [address]: value },
});

/** What setting a parameter does, whichever hand sets it. */
export function assign(table: ParamTable, show: Show, address: string, raw: Value): Outcome {
  const param = paramAt(table, address);
  const value = fitValue(param, readValue(address, param, raw));
  if (param.type === 'trigger') {
    // A pad sends 0 when it is let go.
    if (!value) return { show, signals: [] };
    return address === AUTO_FADE ? autoFade(show) : { show, signals: [{ type: 'fire', address }] };
  }
  const signals: Signal[] = [];
  if (param.type === 'range' && param.fires) signals.push({ type: 'fire', address });
  // A hand on the crossfader takes over from a fade.
  if (address === CROSSFADE) signals.push({ type: 'glide', address, from: 0, seconds: 0 });
  return { show: withValue(show, address, value), signals };
}

function autoFade(show: Show): Outcome {
  const { crossfade, time } = valuesAt(show.values, '/mixer', MIXER_PARAMS);
  return {
    show: withValue(show, CROSSFADE, crossfade < 0.5 ? 1 : 0),
    signals: [{ type: 'glide', address: CROSSFADE, from: crossfade, seconds: time }],
  };
}
