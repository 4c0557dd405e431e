/** What comes next and when. It stands in the footer, so it shows whichever drawer is open. */
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import type { Cue } from '../../../app/model/cues/cue';
import { BEATS_PER_BAR } from '../../../app/model/tempo';
import { meters, select } from '../session';

export const cues = select(({ show }) => show.cues);
export const current = select(({ show }) => show.cue);
export const coming = select(({ status }) => status.coming);

/** Seconds into the audio file, and its length. */
export const playhead = computed(() => {
  const [share, duration] = [meters.value?.moving['/audio/position'], meters.value?.audio?.duration];
  return share !== undefined && duration ? { at: share * duration, duration } : undefined;
});

export const clockTime = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

export const counted = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? '' : 's'}`;

export const conditionOf = ({ feature, is, level }: Cue): string => `${feature} is ${is} ${level.toFixed(2)}`;

const when = computed(() => {
  const due = coming.value?.when;
  if (!due || due.by === 'hand') return 'on Go';
  if (due.by === 'mark') return `in ${clockTime(Math.max(0, Math.ceil(due.at - (playhead.value?.at ?? 0))))}`;
  const beats = Math.ceil(due.beat - (meters.value?.beat ?? due.beat));
  const playing = cues.value[current.value ?? -1];
  if (due.by === 'sound' && playing && beats <= 0) return `when ${conditionOf(playing)}`;
  const wait =
    beats > BEATS_PER_BAR
      ? counted(Math.ceil(beats / BEATS_PER_BAR), 'bar')
      : counted(Math.max(0, beats), 'beat');
  return due.by === 'sound' ? `listens in ${wait}` : `in ${wait}`;
});

export function ComingUp(): JSX.Element | null {
  if (!coming.value) return null;
  return (
    <p class="coming" aria-label="Coming up">
      {coming.value.index === null ? 'Autopilot' : 'Next'}: <b>{coming.value.name}</b> {when}
    </p>
  );
}
