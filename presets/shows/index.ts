import { SHOW_FORMAT } from '../../app/model/show-file';
import ambient from './ambient.json';
import { CUE_LISTS } from './cue-lists';
import demo from './demo.json';
import drumAndBass from './drum-and-bass.json';
import techno from './techno.json';

/** A show that is only its cue list, which starts by itself. */
const listShow = (
  name: string,
  bpm: number,
  cues: (typeof CUE_LISTS)['pop'],
): { name: string } & Record<string, unknown> => ({
  ...SHOW_FORMAT,
  name,
  sources: { a: cues[0]!.free!.source },
  values: { '/tempo/bpm': bpm, '/cues/run': true },
  cues,
});

const SHOWS = [
  demo,
  { ...techno, cues: CUE_LISTS.techno },
  { ...drumAndBass, cues: CUE_LISTS['drum-and-bass'] },
  { ...ambient, cues: CUE_LISTS.ambient },
  listShow('Hip-hop', 92, CUE_LISTS['hip-hop']),
  listShow('Pop', 118, CUE_LISTS.pop),
  listShow('Synthwave', 104, CUE_LISTS.synthwave),
  listShow('Industrial', 126, CUE_LISTS.industrial),
  listShow('Festival', 128, CUE_LISTS.festival),
];

export const DEMO_SHOWS: readonly { readonly name: string }[] = SHOWS;
