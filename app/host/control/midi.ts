/** Keeps every MIDI port open as they come and go, and carries messages both ways. */
import { isMidi, onPort } from '../../model/control/binding';
import { isLoopback } from '../../model/control/learn';
import { createMidiReader, feedbackFor } from '../../model/control/midi';
import { messageOf } from '../../model/errors';
import type { Store } from '../store';
import type { Desk } from './desk';
import { watchFeedback } from './feedback';
import { passOn } from './hands';
import type { MidiSystem, OnBytes, OpenPort, OutputPort } from './midi-system';
import type { Monitor } from './monitor';
import type { Tempo } from './tempo';

export interface MidiOptions {
  readonly store: Store;
  readonly desk: Desk;
  readonly tempo: Tempo;
  readonly monitor: Monitor;
  openSystem(): MidiSystem;
}

const VIRTUAL_INPUT = 'Moshdeck';
/** No system tells the library when a port comes or goes. */
const SCAN_MS = 1000;

/** ALSA lists our own outputs among the inputs. */
const isOurs = (name: string): boolean => name.includes('RtMidi');

const unplugged = (name: string): string => `${name} was unplugged. It plays again when it is back.`;

export function startMidi({ store, desk, tempo, monitor, openSystem }: MidiOptions): { close(): void } {
  const inputs = new Map<string, OpenPort>();
  const outputs = new Map<string, OutputPort>();
  let system: MidiSystem | undefined;
  let virtual: OpenPort | undefined;
  let listedOutputs: string[] = [];

  function listener(port: string): OnBytes {
    const read = createMidiReader(port);
    return (bytes) => {
      try {
        const message = read(bytes);
        if (bytes[0]! < 0xf0) passOn(store, { kind: 'midi', bytes: [...bytes] });
        if (Array.isArray(message)) desk.play(port, message);
        else
          monitor.log({ from: port, what: 'Clock', value: message.clock, result: tempo.midi(port, message) });
      } catch (error) {
        monitor.log({ from: port, what: 'Dropped', value: '', result: messageOf(error) }, true);
      }
    };
  }

  /** An output is opened only when it is needed, since on Windows that keeps other programs out of it. */
  function send(port: string, bytes: number[]): void {
    try {
      if (!outputs.has(port)) outputs.set(port, system!.openOutput(port));
      outputs.get(port)!.send(bytes);
    } catch (error) {
      monitor.log({ from: port, what: 'Feedback', value: '', result: messageOf(error) }, true);
    }
  }

  const resend = watchFeedback(store, desk, ({ input }, level) => {
    if (!isMidi(input)) return;
    // With no port named, only controllers are told: a synthesiser would play the lights as notes.
    const takes = (port: string): boolean =>
      input.port ? onPort(input, port) : inputs.has(port) && !isLoopback(port);
    for (const port of listedOutputs.filter(takes))
      for (const bytes of feedbackFor(input, level)) send(port, bytes);
  });

  function closeAllBut(open: Map<string, OpenPort>, listed: readonly string[]): void {
    for (const [name, port] of open) if (!listed.includes(name) && open.delete(name)) port.close();
  }

  function scan(from: MidiSystem): string | null {
    const [listed, before] = [from.inputs().filter((name) => !isOurs(name)), listedOutputs];
    listedOutputs = from.outputs();
    for (const name of [...inputs.keys()].filter((each) => !listed.includes(each))) {
      tempo.unplugged(name);
      store.notify(unplugged(name));
    }
    closeAllBut(inputs, listed);
    closeAllBut(outputs, listedOutputs);
    let problem = null;
    for (const name of listed.filter((each) => !inputs.has(each))) {
      try {
        inputs.set(name, from.openInput(name, listener(name)));
        store.withdraw(unplugged(name));
      } catch {
        problem = `${name} cannot be opened. Another program may be using it.`;
      }
    }
    if (listedOutputs.some((name) => !before.includes(name))) resend();
    return problem;
  }

  function refresh(): void {
    let problem: string | null;
    try {
      system ??= openSystem();
      problem = scan(system);
      virtual ??= system.openVirtualInput(VIRTUAL_INPUT, listener(VIRTUAL_INPUT));
    } catch (error) {
      problem = messageOf(error);
    }
    store.update({
      status: { midi: { ports: [...inputs.keys(), ...(virtual ? [VIRTUAL_INPUT] : [])], problem } },
    });
  }

  function closePorts(): void {
    closeAllBut(inputs, []);
    closeAllBut(outputs, []);
    listedOutputs = [];
  }

  refresh();
  const timer = setInterval(() => system && refresh(), SCAN_MS).unref();
  store.subscribe(({ signals }) => {
    if (!signals.some((signal) => signal.type === 'find-devices' && signal.kind === 'midi')) return;
    // A controller that left and came back between two scans is listed, but its port is dead.
    closePorts();
    refresh();
  });

  return {
    close() {
      clearInterval(timer);
      closePorts();
      virtual = void virtual?.close();
    },
  };
}
