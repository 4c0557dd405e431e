import { MIXER_PARAMS } from './controls';
import { fitValue, readValue, type Value } from './params';
import type { Signal } from './protocol';
import { isRigAddress } from './rig';
import type { Settings } from './settings';
import { valuesAt } from './show';
import type { Stored } from './state';
import { paramAt, type ParamTable } from './table';
import { TEMPO_PARAMS } from './tempo';

export const CROSSFADE = '/mixer/crossfade';
export const AUTO_FADE = '/mixer/auto';

const AUDIO_SOURCE = '/audio/source';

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
  if (address === CROSSFADE) signals.push({ type: 'glide', address, from: 0, to: 0, seconds: 0 });
  const next = withValue(stored, address, value);
  const needsSound =
    (value === true && address.endsWith('/react/on')) || (address === '/tempo/follow' && value === 'audio');
  return { ...(needsSound ? listening(next) : next), signals };
}

/** Whoever asks for something that needs sound should not have to find a second switch. */
export function listening(stored: Stored): Stored {
  const off = (stored.settings.values[AUDIO_SOURCE] ?? 'off') === 'off';
  return off ? withValue(stored, AUDIO_SOURCE, 'input') : stored;
}

function autoFade(stored: Stored): Outcome {
  const {
    crossfade,
    time,
    beats,
    'in-beats': inBeats,
  } = valuesAt(stored.show.values, '/mixer', MIXER_PARAMS);
  const seconds = inBeats ? (60 * beats) / valuesAt(stored.show.values, '/tempo', TEMPO_PARAMS).bpm : time;
  const to = crossfade < 0.5 ? 1 : 0;
  return {
    ...withValue(stored, CROSSFADE, to),
    signals: [{ type: 'glide', address: CROSSFADE, from: crossfade, to, seconds }],
  };
}

/** Listens to a file, from its start. */
export function hearingFile(settings: Settings, audioFile: string): Settings {
  const values = { ...settings.values, [AUDIO_SOURCE]: 'file', '/audio/play': true, '/audio/position': 0 };
  return { ...settings, audioFile, values };
}
