import * as z from 'zod';
import { InputError } from '../errors';
import { type Format, readFormat, writeFormat } from '../format';
import { validate } from '../text';
import { SCOPE_BYTES, STEP_BYTES, STEPS_PER_SCOPE } from './packing';
import { STEPS_PER_SECOND } from './steps';
import { hitTimes, type Track } from './track';

const FORMAT: Format = { format: 'moshdeck-features', version: 1 };

/** Bytes go to text this many at a time: few enough to be arguments, and a multiple of 3 for no padding. */
const PIECE = 3 * 4096;

/** Closer beats than this, in seconds, would make a tempo that nothing can follow. */
const SHORTEST_BEAT = 0.1;

const schema = z.object({
  duration: z.number().nonnegative(),
  bpm: z.number().positive().nullable(),
  beats: z
    .array(z.number().nonnegative())
    .refine(
      (beats) => beats.every((beat, index) => beat - (beats[index - 1] ?? -Infinity) >= SHORTEST_BEAT),
      `Each beat must come at least ${SHORTEST_BEAT} seconds after the one before`,
    ),
  steps: z.string(),
  scopes: z.string(),
});

export function writeTrack({ duration, bpm, beats, steps, scopes }: Track): string {
  return writeFormat(FORMAT, { duration, bpm, beats, steps: encode(steps), scopes: encode(scopes) });
}

export function readTrack(bytes: Uint8Array): Track {
  const data = validate(schema, readFormat(FORMAT, bytes));
  const steps = decode('steps', data.steps);
  const scopes = decode('scopes', data.scopes);
  const count = steps.length / STEP_BYTES;
  if (!Number.isInteger(count) || Math.abs(count - data.duration * STEPS_PER_SECOND) > 1.5) {
    throw damaged('steps', `does not hold the ${data.duration} seconds that "duration" gives`);
  }
  if (scopes.length !== Math.ceil(count / STEPS_PER_SCOPE) * SCOPE_BYTES) {
    throw damaged('scopes', 'does not last as long as "steps"');
  }
  return { ...data, hits: hitTimes(steps), steps, scopes };
}

function damaged(field: string, fault: string): InputError {
  return new InputError(`The file is damaged: "${field}" ${fault}. Analyse the sound again.`);
}

function encode(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += PIECE) {
    text += btoa(String.fromCharCode(...bytes.subarray(start, start + PIECE)));
  }
  return text;
}

function decode(field: string, text: string): Uint8Array {
  try {
    const characters = atob(text);
    return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
  } catch {
    throw damaged(field, 'is not base64');
  }
}
