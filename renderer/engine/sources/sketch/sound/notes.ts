/** Pitches and envelopes, as liv3c0der's sketches know them. */

/** In hertz. It starts at the C below a piano's lowest, so 57 is concert A: a MIDI number less twelve. */
export const pitchOf = (note: number): number => 440 * 2 ** ((note - 57) / 12);

export const NOTES: readonly number[] = Array.from({ length: 116 }, (_, note) => pitchOf(note));

/** Attack, decay and release are shares of `length`, and sustain is a share of the way from `min` to `max`. */
export function envelope(
  param: AudioParam,
  time: number,
  length: number,
  min: number,
  max: number,
  attack: number,
  decay: number,
  sustain: number,
  release: number,
): void {
  if (sustain < 0 || sustain > 1) return;
  const held = min + sustain * (max - min);
  const at = (share: number): number => time + share * length;
  param
    .setValueAtTime(min, time)
    .linearRampToValueAtTime(max, at(attack))
    .linearRampToValueAtTime(held, at(attack + decay))
    .setValueAtTime(held, at(1 - release))
    .linearRampToValueAtTime(min, at(1));
}

export function chord(notes: readonly number[], play: (note: number) => void): void {
  for (const note of notes) play(note);
}

export function arp(
  notes: readonly number[],
  time: number,
  gap: number,
  count: number,
  play: (time: number, note: number) => void,
): void {
  for (let index = 0; index < count; index++) play(time + index * gap, notes[index % notes.length]!);
}
