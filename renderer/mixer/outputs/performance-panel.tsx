import type { JSX } from 'preact';
import { STAGES, type Stage } from '../../../app/model/protocol';
import { Icon } from '../controls/icon';
import { meters, select } from '../session';
import { performanceShown } from '../view';

const logFile = select(({ status }) => status.logFile);

const LABELS: Record<Stage, string> = {
  advance: 'Sources and modulators',
  compose: 'Effects and mix',
  distribute: 'Outputs and previews',
};

export function PerformancePanel(): JSX.Element | null {
  if (!performanceShown.value || !meters.value?.load) return null;
  const { fps, load } = meters.value;
  const busy = STAGES.reduce((sum, stage) => sum + load.stages[stage], 0);
  const rows = [
    ['A frame', fps > 0 ? `${(1000 / fps).toFixed(1)} ms` : 'over 1 s'],
    ...STAGES.map((stage) => [LABELS[stage], `${load.stages[stage].toFixed(1)} ms`]),
    ['GPU, or idle', fps > 0 ? `${Math.max(0, 1000 / fps - busy).toFixed(1)} ms` : 'over 1 s'],
    ['Dropped frames', `${load.dropped}`],
    ['GPU memory', `${load.megabytes.toFixed(0)} MB`],
    ['GPU objects', `${load.objects}`],
  ];
  return (
    <section class="performance" aria-label="Performance">
      <div class="heading">
        <h2>Performance</h2>
        <button aria-label="Close" title="Close (Esc)" onClick={() => (performanceShown.value = false)}>
          <Icon name="close" />
        </button>
      </div>
      <dl>
        {rows.flatMap(([label, value]) => [<dt key={label}>{label}</dt>, <dd key={`${label}:`}>{value}</dd>])}
      </dl>
      <p class="facts">The log is {logFile}</p>
    </section>
  );
}
