/** Puts together all that plays the show from outside: MIDI, OSC, keys and gamepads, and the tempo. */
import { InputError } from '../../model/errors';
import { globalNameSchema, MAX_GLOBALS } from '../../model/show-file';
import { validate } from '../../model/text';
import type { Editor } from '../editor';
import type { Store } from '../store';
import { createDesk, type Desk } from './desk';
import { startMidi } from './midi';
import type { MidiSystem } from './midi-system';
import { createMonitor, type Monitor } from './monitor';
import { createOscReceiver, type OscReceiver } from './osc';
import { openOscPort, type OscPort } from './osc-port';
import { createPending } from './pending';
import { createTempo, type Tempo } from './tempo';

export interface ControlOptions {
  readonly store: Store;
  readonly editor: Editor;
  readonly oscPort: number;
  openMidi(): MidiSystem;
  launch(name: string): void;
}

export interface Control extends OscPort {
  readonly desk: Desk;
  readonly tempo: Tempo;
  readonly monitor: Monitor;
  readonly receiveOsc: OscReceiver;
  isFlooded(): boolean;
}

export async function startControl({
  store,
  editor,
  launch,
  oscPort,
  openMidi,
}: ControlOptions): Promise<Control> {
  const monitor = createMonitor();
  const pending = createPending(store, editor);
  const desk = createDesk(store, editor, pending, monitor);
  const tempo = createTempo(store);

  function declareGlobal(name: string): void {
    const { show } = store.state;
    if (show.globals.includes(name)) return;
    if (show.globals.length >= MAX_GLOBALS) throw new InputError(`a show takes ${MAX_GLOBALS} globals.`);
    editor.edit({ ...show, globals: [...show.globals, validate(globalNameSchema, name)] });
  }

  const receiveOsc = createOscReceiver({ store, editor, desk, pending, monitor, launch, declareGlobal });
  const osc = await openOscPort({ port: oscPort, store, editor, desk, receive: receiveOsc });
  const midi = startMidi({ store, desk, tempo, monitor, openSystem: openMidi });

  return {
    desk,
    tempo,
    monitor,
    receiveOsc,
    isFlooded: () => pending.flooded,
    openTo: osc.openTo,
    close() {
      osc.close();
      midi.close();
    },
  };
}
