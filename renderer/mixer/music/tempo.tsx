import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { wrap } from '../../../app/model/math';
import { BEATS_PER_BAR, TEMPO_PARAMS } from '../../../app/model/tempo';
import { Control, controlsOf } from '../controls/control';
import { meters, status } from '../session';

const tempo = controlsOf('/tempo', TEMPO_PARAMS);

/** What has to be in reach at all times. */
export function TempoBar(): JSX.Element {
  return (
    <div class="tempo-bar">
      <Control {...tempo('bpm')} />
      <Control {...tempo('tap')} />
      <Control {...tempo('sync')} />
      <BeatLamps />
    </div>
  );
}

function BeatLamps(): JSX.Element {
  const lit = useSignal(0);
  useSignalEffect(() => {
    const beat = meters.value?.beat;
    if (beat === undefined) return;
    const { bpm, running } = status.peek().clock;
    // A reading is a moment old, so it must not take back a beat that the timer has just shown.
    if (lit.peek() - beat < 0 || lit.peek() - beat > 0.3) lit.value = Math.floor(beat);
    if (!running) return;
    const timer = setTimeout(() => (lit.value = Math.floor(beat) + 1), ((1 - wrap(beat, 1)) * 60_000) / bpm);
    return () => clearTimeout(timer);
  });
  const place = wrap(lit.value, BEATS_PER_BAR);
  return (
    <span class="beats" role="img" aria-label={`Beat ${place + 1}`}>
      {Array.from({ length: BEATS_PER_BAR }, (_, index) => (
        <i key={index} class={index === place ? 'lit' : ''} />
      ))}
    </span>
  );
}

export function TempoPanel(): JSX.Element {
  return (
    <section aria-label="Tempo">
      <div class="heading">
        <h2>Tempo</h2>
      </div>
      <div class="pair">
        {(['follow', 'lock', 'halve', 'double', 'earlier', 'later'] as const).map((name) => (
          <Control key={name} {...tempo(name)} owner="Tempo" />
        ))}
      </div>
      <Control {...tempo('latency')} />
    </section>
  );
}
