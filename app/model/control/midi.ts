/** MIDI's bytes, to gestures and clock messages and back. */
import { InputError } from '../errors';
import type { MidiInput } from './binding';
import type { Gesture } from './response';

export type ClockMessage =
  | { readonly clock: 'tick' | 'start' | 'continue' | 'stop' }
  | { readonly clock: 'position'; readonly beats: number };

const STATUS = { off: 0x80, note: 0x90, cc: 0xb0, program: 0xc0, pressure: 0xd0, bend: 0xe0, position: 0xf2 };
const CLOCK = { 0xf8: 'tick', 0xfa: 'start', 0xfb: 'continue', 0xfc: 'stop' } as const;
/** Controllers 32 to 63 may carry the fine half of controllers 0 to 31. */
const FINE = 32;
const MAX_14_BIT = 16_383;

const hex = (bytes: readonly number[]): string =>
  bytes
    .slice(0, 8)
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join(' ');

/**
 * Reads one port's messages. Half of a 14-bit pair gives two gestures, since only a binding knows which
 * is meant. Messages that control nothing give none, and a malformed one throws.
 */
export function createMidiReader(port: string): (bytes: readonly number[]) => Gesture[] | ClockMessage {
  const coarse = new Map<number, number>();

  return (bytes) => {
    const [status = 0, first = 0, second = 0] = bytes;
    if (status in CLOCK) return { clock: CLOCK[status as keyof typeof CLOCK] };
    if (status >= 0xf0 && status !== STATUS.position) return [];
    const type = status & 0xf0;
    const length = type === STATUS.program || type === STATUS.pressure ? 2 : 3;
    if (status < 0x80 || bytes.length !== length || (first | second) > 127)
      throw new InputError(`This is no MIDI message: ${hex(bytes)}`);
    if (status === STATUS.position) return { clock: 'position', beats: (first + 128 * second) / 4 };

    const channel = (status & 15) + 1;
    const gesture = (kind: MidiInput['kind'], number: number, level: number): Gesture => ({
      input: { kind, number, channel, port },
      level,
    });
    switch (type) {
      case STATUS.off:
        return [gesture('note', first, 0)];
      case STATUS.note:
        return [gesture('note', first, second / 127)];
      case STATUS.program:
        return [{ ...gesture('program', first, 1), momentary: true }];
      case STATUS.bend: {
        // The wheel rests at 8192, which should be the exact middle.
        const offset = first + 128 * second - 8192;
        return [gesture('bend', 0, 0.5 + offset / (offset > 0 ? 16_382 : 16_384))];
      }
      case STATUS.cc: {
        const single = gesture('cc', first, second / 127);
        if (first < FINE) coarse.set(128 * channel + first, second);
        const high = first >= FINE ? coarse.get(128 * channel + first - FINE) : undefined;
        // The fine half always follows the coarse one, so waiting for it avoids a twitch.
        return high === undefined
          ? [single]
          : [single, gesture('cc14', first - FINE, (128 * high + second) / MAX_14_BIT)];
      }
      default:
        return [];
    }
  };
}

/** The messages that put a controller's light or motor at this level. */
export function feedbackFor({ kind, number, channel }: MidiInput, level: number): number[][] {
  const status = (type: number): number => type | (Math.max(channel, 1) - 1);
  const fine = Math.round(level * MAX_14_BIT);
  switch (kind) {
    case 'cc':
      return [[status(STATUS.cc), number, Math.round(127 * level)]];
    case 'note':
      return [[status(STATUS.note), number, Math.round(127 * level)]];
    case 'cc14':
      return [
        [status(STATUS.cc), number, fine >> 7],
        [status(STATUS.cc), (number + FINE) & 127, fine & 127],
      ];
    case 'bend':
      return [[status(STATUS.bend), fine & 127, fine >> 7]];
    case 'program':
      return [];
  }
}
