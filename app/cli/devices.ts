import { openMidiSystem } from '../host/control/midi-system';
import type { Options } from '../host/options';
import { addonFolder } from '../host/sharing';
import { messageOf } from '../model/errors';
import { printJson, type CliCommand } from './command';
import { withStudio } from './studio';

interface MidiPorts {
  readonly inputs: string[];
  readonly outputs: string[];
  readonly problem?: string;
}

export function midiPorts(): MidiPorts {
  try {
    const system = openMidiSystem(addonFolder(__dirname));
    return { inputs: system.inputs(), outputs: system.outputs() };
  } catch (error) {
    return { inputs: [], outputs: [], problem: messageOf(error) };
  }
}

async function browserDevices(
  options: Options,
): Promise<{ audio: string[]; cameras: string[]; problem?: string }> {
  const result = await withStudio(options, (studio) => studio.run({ type: 'devices' }, 30)).catch(
    (error: unknown) => ({
      devices: undefined,
      errors: [messageOf(error)],
    }),
  );
  return result.devices ?? { audio: [], cameras: [], problem: result.errors.join(' ') };
}

export const devices: CliCommand = {
  name: 'devices',
  usage: '[--json]',
  summary: 'Lists the MIDI ports, sound inputs and cameras.',
  options: ['json', 'test-runtime'],
  async run(_, options) {
    const [midi, { audio, cameras, problem }] = [midiPorts(), await browserDevices(options)];
    const section = (title: string, names: string[], why = 'None'): string =>
      [`${title}:`, ...(names.length > 0 ? names : [why])].join('\n  ');
    if (options.has('json')) printJson({ midi, audio, cameras, problem });
    else {
      console.log(section('MIDI inputs', midi.inputs, midi.problem));
      console.log(section('MIDI outputs', midi.outputs));
      console.log(section('Sound inputs', audio, problem));
      console.log(section('Cameras', cameras));
    }
    return 0;
  },
};
