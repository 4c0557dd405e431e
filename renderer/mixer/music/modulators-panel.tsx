import type { JSX } from 'preact';
import { hears, MAX_STEPS, MODULATOR_FIELDS, type Modulator } from '../../../app/model/control/modulator';
import { clamp } from '../../../app/model/math';
import { choice, integer, range, type Params } from '../../../app/model/params';
import { Control } from '../controls/control';
import { Fields } from '../controls/field';
import { PickList } from '../controls/pick-list';
import { modulators, select, send, table } from '../session';
import { chosen } from '../view';

const globals = select(({ show }) => show.globals);

const USUAL_BEATS = [0.125, 0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 256];
const LENGTH = integer(1, MAX_STEPS, { initial: 8, label: 'Steps', help: 'How many steps there are' });

export function ModulatorsPanel(): JSX.Element {
  const index = Math.min(chosen.modulator.value, modulators.value.length - 1);
  const modulator = modulators.value[index];
  return (
    <>
      <section aria-label="Modulators">
        <div class="heading">
          <h2>Modulators</h2>
        </div>
        <PickList
          name="Modulators"
          rows={modulators.value.map(({ from, target, on }) => [on ? from : `${from}, off`, target])}
          chosen={index}
          hint="Right-click any slider to move it with the music, an LFO, steps or a random walk. Right-click a button to fire it on the beat."
          onChoose={(row) => (chosen.modulator.value = row)}
          onRemove={(row) => send({ type: 'modulator', index: row, modulator: null })}
        />
      </section>
      <section aria-label="Modulator">
        {modulator ? (
          <ModulatorEditor modulator={modulator} index={index} />
        ) : (
          <p class="facts vacant">A modulator’s rate, shape and depth are set here.</p>
        )}
      </section>
    </>
  );
}

function ModulatorEditor({
  modulator,
  index,
}: {
  readonly modulator: Modulator;
  readonly index: number;
}): JSX.Element {
  const change = (fields: object): void =>
    send({ type: 'modulator', index, modulator: { ...modulator, ...fields } });
  const { target, from, steps } = modulator;
  const param = table.value.get(target);
  const { on, from: origin, beats, shape, phase, ...response } = MODULATOR_FIELDS;
  const timed = !hears(modulator) && from !== 'global';
  const offset = (label: string, when: string) => {
    const { min, max, unit } = param?.type === 'range' ? param : range(0, 1, { initial: 0, help: '' });
    return range(min - max, max - min, { initial: 0, unit, label, help: `What is added ${when}` });
  };
  const rates = [...new Set([...USUAL_BEATS, modulator.beats])].sort((a, b) => a - b).map(String);

  return (
    <>
      <div class="controls">
        {param && <Control address={target} param={param} owner="Modulated" />}
        <Fields params={{ on, from: origin }} values={modulator} onChange={change} />
        {timed && (
          <Fields
            params={{ beats: choice(rates, { initial: '4', help: beats.help }) }}
            values={modulator}
            onChange={(next) => change({ beats: Number(next.beats) })}
          />
        )}
        <Fields
          params={
            {
              ...(from === 'lfo' && { shape }),
              ...(timed && { phase }),
              ...(from === 'global' && {
                global: choice(['', ...globals.value], {
                  initial: '',
                  help: 'Which of the globals that OSC has set',
                }),
              }),
              ...(param?.type === 'range' && {
                min: offset('At rest', 'at rest'),
                max: offset('At peak', 'at the peak'),
              }),
              ...((param?.type === 'range' || !timed) && response),
            } satisfies Params
          }
          values={modulator}
          onChange={change}
        />
        {from === 'steps' && (
          <Fields
            params={{ length: LENGTH }}
            values={{ length: steps.length }}
            onChange={({ length }) =>
              change({ steps: Array.from({ length: Number(length) }, (_, at) => steps[at] ?? 0) })
            }
          />
        )}
      </div>
      {from === 'steps' && <Steps steps={steps} onChange={(next) => change({ steps: next })} />}
    </>
  );
}

/** Drawn with the pointer, or set one by one with the arrow keys. */
function Steps({
  steps,
  onChange,
}: {
  readonly steps: readonly number[];
  onChange(steps: number[]): void;
}): JSX.Element {
  const put = (index: number, level: number): void =>
    onChange(steps.map((old, at) => (at === index ? Number(clamp(level, 0, 1).toFixed(2)) : old)));

  function draw({ buttons, currentTarget, clientX, clientY }: JSX.TargetedPointerEvent<HTMLElement>): void {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    if (buttons === 1)
      put(Math.floor(((clientX - left) / width) * steps.length), (1.2 * (bottom - clientY)) / height - 0.1);
  }

  function nudge(event: KeyboardEvent, index: number): void {
    const by = { ArrowUp: 0.1, ArrowDown: -0.1 }[event.key];
    if (!by) return;
    event.preventDefault();
    put(index, steps[index]! + by);
  }

  return (
    <div class="steps" title="Draw the steps with the pointer" onPointerDown={draw} onPointerMove={draw}>
      {steps.map((level, index) => (
        <div
          key={index}
          role="slider"
          tabIndex={0}
          aria-label={`Step ${index + 1}`}
          aria-valuenow={level}
          aria-valuemax={1}
          style={{ '--travel': level }}
          onKeyDown={(event) => nudge(event, index)}
        />
      ))}
    </div>
  );
}
