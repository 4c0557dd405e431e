import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { ADVANCE_FIELDS, ARRIVAL_FIELDS, type Cue } from '../../../app/model/cues/cue';
import { cueFaults } from '../../../app/model/cues/faults';
import { choice, range, type Params } from '../../../app/model/params';
import { TRANSITION } from '../../../app/model/show';
import { catalog } from '../../../shaders/catalog';
import { Alert } from '../controls/alert';
import { Field, Fields } from '../controls/field';
import { TextField } from '../controls/text-field';
import { select, send } from '../session';
import { chosen } from '../view';
import { cues, playhead } from './coming';

const show = select((all) => all.show);
const presets = select((all) => all.show.presets);
const marksEnd = select((all) => Math.max(600, ...all.show.cues.map(({ at = 0 }) => at)));

/** No cue's name can be this, since a name is never empty. */
const BELOW = '';

export function CueEditor(): JSX.Element {
  const index = Math.min(chosen.cue.value, cues.value.length - 1);
  const cue = cues.value[index];
  const faults = useMemo(() => cueFaults(catalog, show.peek()), [cues.value, presets.value]);
  if (!cue)
    return (
      <section aria-label="Cue">
        <p class="facts vacant">How a cue arrives, and what follows it, are set here.</p>
      </section>
    );

  const change = (fields: Partial<Cue>): void => send({ type: 'cue', index, cue: { ...cue, ...fields } });
  const { transition, ...timing } = ARRIVAL_FIELDS;
  const { advance, bars, ...condition } = ADVANCE_FIELDS;
  const next = choice([BELOW, ...new Set(cues.value.map(({ name }) => name))], {
    initial: BELOW,
    help: 'The cue that follows',
  });
  const at = range(0, playhead.peek()?.duration ?? marksEnd.value, {
    initial: 0,
    unit: 's',
    digits: 2,
    help: 'Where in the audio file it launches',
  });
  const params: Params = {
    transition,
    ...(cue.transition !== 'cut' && timing),
    advance,
    ...(cue.advance !== 'hand' && { bars }),
    ...(cue.advance === 'sound' && condition),
    ...(cue.at !== undefined && { at }),
  };

  function edit(fields: Partial<Cue>): void {
    const shader = fields.transition && {
      shader: fields.transition === 'shader' ? show.peek().shaders[TRANSITION] : undefined,
    };
    change({ ...fields, ...shader });
  }

  return (
    <section aria-label="Cue">
      <div class="heading">
        <TextField name="Cue name" value={cue.name} onCommit={(name) => name && change({ name })} />
        <button
          aria-pressed={cue.at !== undefined}
          title="Launches it at this moment of the audio file"
          onClick={() =>
            change({ at: cue.at === undefined ? Number((playhead.peek()?.at ?? 0).toFixed(2)) : undefined })
          }
        >
          Mark
        </button>
      </div>
      {faults.map((fault) => fault.index === index && <Alert key={fault.message} text={fault.message} />)}
      <div class="controls thirds">
        <Fields params={params} values={cue} onChange={edit} />
        <Field
          param={next}
          label="Then"
          value={cue.next ?? BELOW}
          optionLabel={(name) => name || 'cue below'}
          onChange={(name) => change({ next: String(name) || undefined })}
        />
      </div>
    </section>
  );
}
