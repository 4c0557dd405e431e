/** The machine's MIDI ports. This is all that touches the native library, and all that the tests replace. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Library from '@julusian/midi';
import { InputError, messageOf } from '../../model/errors';

export type OnBytes = (bytes: readonly number[]) => void;

export interface OpenPort {
  close(): void;
}

export interface OutputPort extends OpenPort {
  send(bytes: number[]): void;
}

export interface MidiSystem {
  inputs(): string[];
  outputs(): string[];
  openInput(name: string, onBytes: OnBytes): OpenPort;
  openOutput(name: string): OutputPort;
  /** Gives nothing on a system without virtual ports. */
  openVirtualInput(name: string, onBytes: OnBytes): OpenPort | undefined;
}

const SEQUENCER = '/dev/snd/seq';

/** Throws an `InputError` that says what is missing. An installed app has the library beside the addon. */
export function openMidiSystem(addonFolder: string): MidiSystem {
  const { Input, Output } = loadLibrary(addonFolder);
  if (process.platform === 'linux' && !existsSync(SEQUENCER))
    throw new InputError(
      'There is no MIDI system here: the ALSA sequencer is missing. "sudo modprobe snd-seq" may start it.',
    );
  const [inputs, outputs] = explained(
    'The MIDI system does not start',
    () => [new Input(), new Output()] as const,
  );
  const names = (side: Library.Input | Library.Output): string[] =>
    numbered(Array.from({ length: side.getPortCount() }, (_, index) => side.getPortName(index)));

  function opened<Port extends Library.Input | Library.Output>(port: Port, open: () => void): OpenPort {
    try {
      open();
    } catch (error) {
      port.destroy();
      throw error;
    }
    return { close: () => port.destroy() };
  }

  function listening(onBytes: OnBytes): Library.Input {
    const input = new Input().on('message', (_, bytes) => onBytes(bytes));
    input.ignoreTypes(true, false, true); // Clock is wanted; system exclusive and active sensing are not.
    return input;
  }

  return {
    inputs: () => names(inputs),
    outputs: () => names(outputs),
    openInput(name, onBytes) {
      const input = listening(onBytes);
      return opened(input, () => input.openPort(names(input).indexOf(name)));
    },
    openOutput(name) {
      const output = new Output();
      return {
        ...opened(output, () => output.openPort(names(output).indexOf(name))),
        send: (bytes) => output.send(bytes),
      };
    },
    openVirtualInput(name, onBytes) {
      if (process.platform === 'win32') return undefined;
      const input = listening(onBytes);
      return opened(input, () => input.openVirtualPort(name));
    },
  };
}

function loadLibrary(addonFolder: string): typeof Library {
  const load = createRequire(join(addonFolder, 'midi', 'index.js'));
  return explained('The MIDI library does not load', () => load('@julusian/midi') as typeof Library);
}

function explained<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new InputError(`${what}: ${messageOf(error).split('\n')[0]}`);
  }
}

/** Names that last: systems add numbers that change when a port is plugged in again, and twins have one name. */
export function numbered(reported: readonly string[], platform = process.platform): string[] {
  const plain = reported.map((name) =>
    platform === 'linux'
      ? name.replace(/^[^:]+:(.+) \d+:\d+$/, '$1')
      : platform === 'win32'
        ? name.replace(/ \d+$/, '')
        : name,
  );
  return plain.map((name, index) => {
    const twins = plain.slice(0, index).filter((other) => other === name).length;
    return twins > 0 ? `${name} #${twins + 1}` : name;
  });
}
