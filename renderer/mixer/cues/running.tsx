/** What lets a set run by itself: the list's transport, its timeline and the autopilot. */
import type { JSX } from 'preact';
import { AUTOPILOT_PARAMS, CUES_PARAMS } from '../../../app/model/cues/cue';
import { Control, controlsOf } from '../controls/control';
import { set } from '../session';
import { chosen } from '../view';
import { clockTime, cues, playhead } from './coming';

const transport = controlsOf('/cues', CUES_PARAMS, 'Cues');
const autopilot = controlsOf('/autopilot', AUTOPILOT_PARAMS, 'Autopilot');

export function RunningPanel(): JSX.Element {
  return (
    <section aria-label="Running">
      <div class="controls thirds">
        <Control {...transport('back')} />
        <Control {...transport('go')} />
        <Control {...transport('run')} />
      </div>
      <Timeline />
      <div class="heading autopilot">
        <h2>Clip grid</h2>
        <Control {...autopilot('on')} name="Autopilot" />
      </div>
      <div class="pair">
        <Control {...autopilot('bars')} />
        <Control {...autopilot('fade')} />
      </div>
      <Control {...autopilot('order')} />
    </section>
  );
}

function Timeline(): JSX.Element {
  if (!playhead.value) return <p class="facts no-timeline">Drop an audio file for a timeline.</p>;
  const { at, duration } = playhead.value;
  const place = (seconds: number): JSX.CSSProperties => ({
    left: `${Math.min(100, (100 * seconds) / duration)}%`,
  });

  function seek({ currentTarget, clientX }: JSX.TargetedMouseEvent<HTMLElement>): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    set('/audio/position', (clientX - left) / width);
  }

  return (
    <div class="timeline" role="group" aria-label="Timeline" title="Click to jump there" onClick={seek}>
      <span>{`${clockTime(at)} of ${clockTime(duration)}`}</span>
      <i style={place(at)} />
      {cues.value.map(
        ({ name, at: mark }, index) =>
          mark !== undefined && (
            <button
              key={index}
              style={place(mark)}
              aria-label={`${name} at ${clockTime(mark)}`}
              title={`${name} at ${clockTime(mark)}`}
              aria-current={index === chosen.cue.value}
              onClick={(event) => (event.stopPropagation(), (chosen.cue.value = index))}
            />
          ),
      )}
    </div>
  );
}
