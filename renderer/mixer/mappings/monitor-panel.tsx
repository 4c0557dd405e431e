import type { JSX } from 'preact';
import { monitor, select, send } from '../session';

export const midi = select(({ status }) => status.midi);
export const osc = select(({ status }) => status.osc);

export function MonitorPanel(): JSX.Element {
  const { ports, problem } = midi.value;
  return (
    <section aria-label="Monitor">
      <div class="heading">
        <h2>Monitor</h2>
        <button
          title="Looks for MIDI ports, and opens them all again"
          onClick={() => send({ type: 'find-devices', kind: 'midi' })}
        >
          Rescan
        </button>
      </div>
      <div class="scrolls">
        <table class="monitor">
          {monitor.value.map(({ from, what, value, result, fault, count }, index) => (
            <tr key={index} class={fault ? 'fault' : ''} title={`${count} from ${from}: ${result}`}>
              <th>{what}</th>
              <td>{value}</td>
              <td>{result}</td>
            </tr>
          ))}
        </table>
        <p class="facts">
          <b>MIDI</b> {ports.join(', ')} {problem ?? (ports.length === 0 && 'No controller is plugged in.')}
          <br />
          <b>OSC</b> {osc.value.problem ?? `UDP port ${osc.value.port}`}
        </p>
      </div>
    </section>
  );
}
