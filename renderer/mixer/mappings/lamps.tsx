import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { monitor } from '../session';
import { drawer } from '../view';
import { midi, osc } from './monitor-panel';

const GLOW_MS = 200;

/** They light while messages arrive. */
export function ControlLamps(): JSX.Element {
  const active = useSignal<string | undefined>(undefined);
  useSignalEffect(() => {
    const [latest] = monitor.value;
    if (!latest || ['Keyboard', 'Gamepad'].includes(latest.from)) return;
    active.value = midi.peek().ports.includes(latest.from) ? 'MIDI' : 'OSC';
    const timer = setTimeout(() => (active.value = undefined), GLOW_MS);
    return () => clearTimeout(timer);
  });

  const lamp = (name: string, ready: boolean, title: string): JSX.Element => (
    <button
      class={`lamp ${active.value === name ? 'lit' : ready ? 'ready' : ''}`}
      title={title}
      onClick={() => (drawer.value = 'mappings')}
    >
      {name}
    </button>
  );
  return (
    <>
      {lamp(
        'MIDI',
        midi.value.ports.length > 0,
        midi.value.problem ?? (midi.value.ports.join(', ') || 'No controller is plugged in'),
      )}
      {lamp('OSC', osc.value.port !== null, osc.value.problem ?? `UDP port ${osc.value.port}`)}
    </>
  );
}
