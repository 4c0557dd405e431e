/** Edits the cue list. */
import { captureLook } from '../../model/cues/apply';
import { cueSchema, MAX_CUES, sameName, type Cue } from '../../model/cues/cue';
import { InputError } from '../../model/errors';
import type { Command } from '../../model/protocol';
import { onAir, type Show } from '../../model/show';
import { pathsIn } from '../../model/show-media';
import { sourceName } from '../../model/source';
import type { Editor } from '../editor';
import { requireAbsolute } from '../files';
import type { Store } from '../store';

export type CueCommand = Extract<Command, { type: 'cue' | `${string}-cue` }>;

const NO_LOOK = { a: undefined, b: undefined, free: undefined, crossfade: undefined };

function freshName(show: Show): string {
  const source = show.sources[onAir(show)];
  const stem = source ? sourceName(source).slice(0, 190) : 'Cue';
  let name = stem;
  for (let copy = 2; show.cues.some((cue) => sameName(cue.name, name)); copy++) name = `${stem} ${copy}`;
  return name;
}

/** The cue that is playing keeps its turn wherever it goes, and one that is removed hands it to the one above. */
function withList(show: Show, cues: readonly Cue[]): Show {
  const above = show.cues.slice(0, (show.cue ?? -1) + 1).findLast((cue) => cues.includes(cue));
  return { ...show, cues, cue: above ? cues.indexOf(above) : null };
}

function withCue(show: Show, index: number, cue: Cue): Show {
  const old = show.cues[index];
  if (!old && show.cues.length >= MAX_CUES) throw new InputError(`A show takes ${MAX_CUES} cues.`);
  if (!old) return { ...show, cues: [...show.cues, cue] };
  const renamed = (each: Cue): Cue =>
    each.next !== undefined && sameName(each.next, old.name) ? { ...each, next: cue.name } : each;
  return { ...show, cues: show.cues.with(index, cue).map(renamed) };
}

export function commandCues(store: Store, editor: Editor, command: CueCommand): void {
  const { show } = store.state;
  const { index } = command;
  const [old, others] = [show.cues[index], show.cues.toSpliced(index, 1)];
  switch (command.type) {
    case 'capture-cue': {
      const kept = old ?? cueSchema.parse({ name: freshName(show) });
      return editor.edit(
        withCue(show, index, { ...kept, ...NO_LOOK, ...captureLook(show, editor.table, command.what) }),
      );
    }
    case 'move-cue':
      return old && editor.edit(withList(show, others.toSpliced(command.to, 0, old)));
    case 'cue': {
      if (!command.cue) return editor.edit(withList(show, others));
      const next = withCue(show, index, command.cue);
      const known = new Set(pathsIn(show));
      for (const path of pathsIn(next)) if (!known.has(path)) requireAbsolute(path);
      return editor.edit(next, { subject: `cue ${index}` });
    }
  }
}
