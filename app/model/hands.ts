/** What the user's hands are doing right now, for code that reads controllers directly rather than through parameters. */
import * as z from 'zod';

const byte = z.int().min(0).max(255);

export const handEventSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('key'), code: byte, down: z.boolean() }),
  z.object({ kind: z.literal('midi'), bytes: z.array(byte).max(3) }),
  z.object({ kind: z.literal('osc'), address: z.string().max(255), numbers: z.array(z.number()).max(64) }),
  z.object({ kind: z.enum(['button', 'axis']), number: byte, level: z.number() }),
]);

export type HandEvent = z.infer<typeof handEventSchema>;

export interface Hands {
  /** By the key's old `keyCode`: 1 while it is down, 1 for the frame in which it went down, and flipped by each press. */
  readonly keys: { readonly down: Uint8Array; readonly pressed: Uint8Array; readonly toggled: Uint8Array };
  /** The latest third byte of each MIDI message, at 128 × its status byte + its second byte. */
  readonly midi: Uint8Array;
  /** The velocity of each note that is held, on any channel. */
  readonly notes: Uint8Array;
  /** The numbers that each OSC address last had. */
  readonly osc: ReadonlyMap<string, readonly number[]>;
  /** From 0 to 1. A stick rests at 0.5. */
  readonly gamepad: { readonly buttons: Float32Array; readonly axes: Float32Array };
}

const MAX_ADDRESSES = 1024;

export function createHands(): Hands & { take(event: HandEvent): void; endFrame(): void } {
  const keys = { down: new Uint8Array(256), pressed: new Uint8Array(256), toggled: new Uint8Array(256) };
  const gamepad = { buttons: new Float32Array(256), axes: new Float32Array(256).fill(0.5) };
  const [midi, notes, osc] = [new Uint8Array(256 * 128), new Uint8Array(128), new Map<string, number[]>()];

  return {
    keys,
    midi,
    notes,
    osc,
    gamepad,
    take(event) {
      if (event.kind === 'key') {
        const fresh = Number(event.down && !keys.down[event.code]);
        keys.down[event.code] = Number(event.down);
        keys.pressed[event.code]! |= fresh;
        keys.toggled[event.code]! ^= fresh;
      } else if (event.kind === 'midi') {
        const [status = 0, number = 0, value = 0] = event.bytes;
        midi[128 * status + number] = value;
        if (status >= 0x80 && status < 0xa0) notes[number] = status < 0x90 ? 0 : value;
      } else if (event.kind === 'osc') {
        if (osc.size < MAX_ADDRESSES || osc.has(event.address)) osc.set(event.address, event.numbers);
      } else gamepad[event.kind === 'axis' ? 'axes' : 'buttons'][event.number] = event.level;
    },
    endFrame: () => void keys.pressed.fill(0),
  };
}
