import type { MidiSystem, OnBytes } from '../../app/host/control/midi-system';

/** MIDI ports, which no machine that runs the tests has. Raw bytes go in and come out at the same seam as the real ones. */
export function fakeMidi(...names: string[]) {
  const plugged = new Set(names);
  const listeners = new Map<string, OnBytes>();
  const sent: [port: string, ...bytes: number[]][] = [];
  const listen = (name: string, onBytes: OnBytes) => {
    listeners.set(name, onBytes);
    return { close: () => void listeners.delete(name) };
  };
  const system: MidiSystem = {
    inputs: () => [...plugged],
    outputs: () => [...plugged],
    openInput: listen,
    openVirtualInput: listen,
    openOutput: (name) => ({ send: (bytes) => void sent.push([name, ...bytes]), close() {} }),
  };
  return {
    machine: { midi: () => system },
    plugged,
    sent,
    from: (port: string, ...messages: number[][]) => messages.forEach((bytes) => listeners.get(port)!(bytes)),
  };
}
