/** A cue list for each kind of music, built round the scene of that name. Each loops. */
import type { z } from 'zod';
import type { cueSchema } from '../../app/model/cues/cue';
import { factoryPath } from '../../app/model/scene/factory';

type Cue = z.input<typeof cueSchema>;
type Look = Pick<Cue, 'free'>;
type Arrival = Pick<Cue, 'transition' | 'length'>;

const scene = (name: string, effects = 'Clean'): Look => ({
  free: { source: { kind: 'scene', path: factoryPath(name) }, presets: [effects] },
});
const visual = (name: string, preset: string, effects = 'Clean'): Look => ({
  free: { source: { kind: 'visual', name }, presets: [preset, effects] },
});

const CUT: Arrival = { transition: 'cut' };
const FLASH: Arrival = { transition: 'flash', length: 1 };
const fade = (length: number): Arrival => ({ transition: 'crossfade', length });

function loop(...steps: (readonly [name: string, look: Look, arrival: Arrival, bars: number])[]): Cue[] {
  return steps.map(([name, look, arrival, bars], index) => ({
    name,
    ...look,
    ...arrival,
    advance: 'bars',
    bars,
    master: { presets: ['Clean'] },
    values: { '/mixer/blend': 'dissolve' },
    ...(index === steps.length - 1 && { next: steps[0]![0] }),
  }));
}

export const CUE_LISTS = {
  techno: loop(
    ['Doors', scene('techno'), CUT, 16],
    ['Pressure', visual('tunnel', 'Corridor'), fade(8), 16],
    ['Break', visual('lines', 'Searchlights'), fade(16), 8],
    ['Kick back in', scene('techno', 'Shredder'), FLASH, 16],
  ),
  'drum-and-bass': loop(
    ['Intro', visual('starfield', 'Drift'), CUT, 16],
    ['Riser', visual('starfield', 'Hyperspace'), fade(16), 8],
    ['Drop', scene('drum-and-bass'), FLASH, 16],
    ['Switch', scene('drum-and-bass', 'Dropped packets'), CUT, 16],
  ),
  ambient: loop(
    ['Dusk', scene('ambient'), fade(16), 16],
    ['Aurora', visual('ribbons', 'Aurora'), fade(32), 16],
    ['Tide', visual('liquid', 'Lagoon'), fade(32), 16],
    ['Frost', visual('mandala', 'Snowflake'), fade(32), 16],
  ),
  'hip-hop': loop(
    ['Verse', scene('hip-hop'), CUT, 16],
    ['Hook', visual('rings', 'Arena'), FLASH, 8],
    ['Second verse', scene('hip-hop', 'Worn tape'), CUT, 16],
    ['Outro', visual('liquid', 'Magma'), fade(4), 8],
  ),
  pop: loop(
    ['Verse', visual('ribbons', 'Silk'), fade(4), 16],
    ['Lift', visual('mandala', 'Lotus'), fade(4), 8],
    ['Chorus', scene('pop'), FLASH, 16],
    ['Bridge', visual('tunnel', 'Prism'), fade(8), 8],
  ),
  synthwave: loop(
    ['Sunset', scene('synthwave'), fade(8), 16],
    ['Highway', visual('grid', 'Mainframe'), fade(8), 16],
    ['Overdrive', visual('tunnel', 'Wormhole', 'Arcade'), FLASH, 8],
    ['Rewind', scene('synthwave', 'Worn tape'), CUT, 8],
  ),
  industrial: loop(
    ['Plant', scene('industrial'), CUT, 16],
    ['Alarm', visual('lines', 'Hazard', 'Worn tape'), CUT, 8],
    ['Drill', visual('tunnel', 'Drill'), CUT, 8],
    ['Collapse', scene('industrial', 'Macroblocks'), FLASH, 8],
  ),
  festival: loop(
    ['Warm-up', visual('ribbons', 'Helix'), fade(8), 16],
    ['Build', visual('starfield', 'Vortex'), fade(8), 8],
    ['Drop', scene('festival'), FLASH, 16],
    ['Hands up', visual('mandala', 'Cathedral'), CUT, 16],
  ),
};
