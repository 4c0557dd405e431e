/** A render has no host, so this does the host's part: it keeps the beat, launches cues and starts fades. */
import { assign, AUTO_FADE } from '../../../app/model/assign';
import { applyCue } from '../../../app/model/cues/apply';
import { createConductor, type Now } from '../../../app/model/cues/conductor';
import { following, MAX_CUES, type Cue } from '../../../app/model/cues/cue';
import { NO_MUSIC, type Music } from '../../../app/model/music';
import type { Signal } from '../../../app/model/protocol';
import { DEFAULT_SETTINGS } from '../../../app/model/settings';
import type { Show } from '../../../app/model/show';
import { paramTable } from '../../../app/model/table';
import { BPM } from '../../../app/model/tempo';
import { catalog } from '../../../shaders/catalog';
import type { Engine } from '../engine';

export interface StandIn {
  /** Moves on to this time, and gives the music of its frame. */
  musicAt(seconds: number, heard?: Partial<Music>): Music;
  /** Launches whatever is due. False if nothing was. */
  conduct(): boolean;
  /** A trigger that a modulator has fired. */
  fire(address: string): void;
}

export function createStandIn(engine: Engine, first: Show): StandIn {
  const conductor = createConductor();
  let show = first;
  let now: Now = { seconds: 0, beat: 0, bpm: NO_MUSIC.bpm, features: NO_MUSIC.heard.features };

  function play(next: { show: Show; signals: readonly Signal[] }): void {
    engine.follow((show = next.show));
    for (const signal of next.signals) engine.signal(signal);
  }

  function launch(cue: Cue, index: number | null): void {
    play(applyCue(catalog, { ...show, cue: index ?? show.cue }, cue, now.bpm));
    conductor.began(index, now);
  }

  return {
    musicAt(seconds, heard) {
      const bpm = Number(show.values[BPM] ?? NO_MUSIC.bpm);
      const music = { ...NO_MUSIC, bpm, beat: now.beat + ((seconds - now.seconds) * bpm) / 60, ...heard };
      now = { seconds, position: seconds, beat: music.beat, bpm: music.bpm, features: music.heard.features };
      return music;
    },
    conduct() {
      const before = show;
      // Cues of no bars follow one another within the frame.
      for (let count = 0; count < MAX_CUES; count++) {
        const coming = conductor.next(show, now);
        if (coming?.wait !== 0) break;
        launch(coming.cue, coming.index);
      }
      return show !== before;
    },
    fire(address) {
      const index = address === '/cues/go' ? following(show.cues, show.cue) : undefined;
      if (index !== undefined) launch(show.cues[index]!, index);
      if (address === AUTO_FADE)
        play(assign(paramTable(catalog, show), { show, settings: DEFAULT_SETTINGS }, address, true));
    },
  };
}
