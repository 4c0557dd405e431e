/** Remotes: mixers on other machines, which are let in by the token in a QR code. */
import { COLUMNS } from '../model/cues/cue';
import { InputError } from '../model/errors';
import type { Command } from '../model/protocol';
import type { Doors } from './network';
import { pathsOf } from './shows';
import type { KeptToken } from './storage';

export interface Pairing extends Doors {
  /** One for each of this machine's addresses. None while the network is shut. */
  readonly urls: readonly string[];
  renew(): void;
  onChange(listener: () => void): void;
}

export function createPairing(token: KeptToken, port: () => number): Pairing {
  let addresses: readonly string[] = [];
  const listeners: (() => void)[] = [];
  const changed = (): void => listeners.forEach((listener) => listener());
  return {
    get urls() {
      return addresses.map((address) => `http://${address}:${port()}/mixer.html#${token.value}`);
    },
    openTo(next) {
      addresses = next;
      changed();
    },
    renew() {
      token.renew();
      changed();
    },
    onChange: (listener) => void listeners.push(listener),
  };
}

const LOCAL_ONLY: readonly Command['type'][] = [
  'open',
  'paste',
  'save-show',
  'relink',
  'library',
  'fill-cells',
  'allow-code',
  'leave-safe',
  'run-code',
  'evaluate',
  'save-code',
  'new-code',
  'shadertoy',
  'settings',
  'unpair',
  'join',
];

/** A remote plays the show. It cannot name a file, look at the screen or change who gets in. */
export function checkRemote(command: Command): void {
  const cue = command.type === 'cue' ? command.cue : null;
  const sources = [
    command.type === 'load' ? command.source : null,
    cue?.a?.source,
    cue?.b?.source,
    cue?.free?.source,
  ];
  const prying =
    sources.some((source) => source?.kind === 'screen') ||
    pathsOf(sources.map((source) => source ?? null)).length > 0 ||
    (cue && (cue.shader || COLUMNS.some((name) => cue[name]?.shaders))) ||
    (command.type === 'find-devices' && command.kind === 'screen');
  if (prying || LOCAL_ONLY.includes(command.type))
    throw new InputError('That can only be done on the computer that runs Moshdeck.');
}
