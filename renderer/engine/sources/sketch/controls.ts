/** How a sketch is played: its sliders, the mouse, the beat and MIDI. */
import type { Declaration } from '../../../../app/model/declared';
import type { Hands } from '../../../../app/model/hands';
import { clamp, type Size } from '../../../../app/model/math';
import { NO_MUSIC, type Music } from '../../../../app/model/music';
import { range, toggle, type Param } from '../../../../app/model/params';
import type { Values } from '../../../../app/model/show';
import { createMouse } from '../plugin/mouse';

export interface Controls {
  readonly globals: object;
  readonly mouse: { x: number; y: number };
  readonly declaration: Declaration;
  readonly ownsSpeed: boolean;
  /** Declares what this code needs. Gives a function that drops the sliders that have not been made again since. */
  read(code: string): () => void;
  /** Stands in for Web MIDI, since the host has the devices. */
  requestMIDIAccess(): Promise<object>;
  advance(seconds: number, values: Values, music: Music, size: Size): void;
}

const OWN = {
  speed: range(0, 4, { initial: 1, unit: '×', taper: 2, help: 'How fast its time runs' }),
  'show-code': toggle(false, { steady: true, label: 'Show code', help: 'Writes the code over the picture' }),
};
const MAX_SLIDERS = 200;
const CONTROL_CHANGE = 0xb0;
const [FIRST_MESSAGE, LAST_MESSAGE] = [128 * 0x80, 128 * 0xc0];

export function createControls(hands: Hands, storedFor: (name: string, param: Param) => unknown): Controls {
  const pointer = createMouse();
  const mouse = { x: 0, y: 0, buttons: 0 };
  const sliders = new Map<string, Param>();
  const heard = hands.midi.slice();
  const cc = new Array<number>(128).fill(0);
  const port = Object.assign(new EventTarget(), { id: 'moshdeck', name: 'Moshdeck', state: 'connected' });
  let uses = { mouse: false, midi: false };
  let declaration: Declaration | undefined;
  let values: Values = {};
  let music = NO_MUSIC;

  // As in hydra-synth, the mouse rests in the corner until it is moved.
  const mouseParams = pointer.controls.map(
    ({ name, param }) => [name, { ...param, initial: 0 } as Param] as const,
  );

  function param(label: unknown, min = 0, max = 1, initial = (min + max) / 2): () => number {
    const name = String(label ?? '')
      .trim()
      .replace(/[\s#*,/?[\]{}]+/g, '-');
    if (!name || name.length > 100 || name === 'show-code')
      throw new TypeError('param needs a name of its own');
    if (![min, max, initial].every(Number.isFinite) || min >= max)
      throw new RangeError(`param("${name}") needs a minimum below its maximum`);
    if (sliders.size >= MAX_SLIDERS && !sliders.has(name)) throw new RangeError(`Over ${MAX_SLIDERS} params`);
    const slider = range(min, max, { initial: clamp(initial, min, max), help: `The sketch's ${name}` });
    if (JSON.stringify(sliders.get(name)) !== JSON.stringify(slider)) declaration = undefined;
    sliders.set(name, slider);
    const value = (): number => Number(values[name] ?? storedFor(name, slider));
    return Object.assign(value, { valueOf: value });
  }

  function hearMidi(): void {
    for (let at = FIRST_MESSAGE; at < LAST_MESSAGE; at++) {
      if (heard[at] === hands.midi[at]) continue;
      const [status, number, value] = [at >> 7, at & 127, (heard[at] = hands.midi[at]!)];
      if ((status & 0xf0) === CONTROL_CHANGE) cc[number] = value / 127;
      const event = Object.assign(new Event('midimessage'), { data: Uint8Array.of(status, number, value) });
      port.dispatchEvent(event);
      (port as { onmidimessage?(event: Event): void }).onmidimessage?.(event);
    }
  }

  return {
    mouse,
    globals: {
      mouse,
      param,
      cc,
      midi: {
        cc: (number: number, channel?: number) =>
          channel
            ? (hands.midi[128 * (CONTROL_CHANGE + channel - 1) + number] ?? 0) / 127
            : (cc[number] ?? 0),
        note: (number: number) => (hands.notes[number] ?? 0) / 127,
      },
      get beat() {
        return music.beat;
      },
      get tempo() {
        return music.bpm;
      },
      get heard() {
        return music.heard.features;
      },
    },
    get ownsSpeed() {
      return sliders.has('speed');
    },
    get declaration() {
      return (declaration ??= {
        params: { ...OWN, ...Object.fromEntries([...sliders, ...(uses.mouse ? mouseParams : [])]) },
        listens: uses.midi,
      });
    },
    read(code) {
      const before = new Map(sliders);
      const now = { mouse: uses.mouse || /\bmouse/.test(code), midi: uses.midi || /midi|\bcc\b/i.test(code) };
      if (now.mouse !== uses.mouse || now.midi !== uses.midi) [uses, declaration] = [now, undefined];
      return () => {
        for (const [name, slider] of before)
          if (sliders.get(name) === slider && sliders.delete(name)) declaration = undefined;
      };
    },
    requestMIDIAccess: async () =>
      Object.assign(new EventTarget(), { inputs: new Map([[port.id, port]]), outputs: new Map() }),
    advance(seconds, latest, now, { width, height }) {
      [values, music] = [latest, now];
      for (const { name, set } of pointer.controls) set(values[name] ?? 0);
      const { x, y } = pointer.at(seconds);
      Object.assign(mouse, { x: x * width, y: y * height });
      if (uses.midi) hearMidi();
    },
  };
}
