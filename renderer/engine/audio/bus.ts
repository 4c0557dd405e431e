/** The engine's one audio context, opened when it is first needed. */
import type { DeckId } from '../../../app/model/show';

export interface Bus {
  readonly context: AudioContext;
  /** The decks' sound on its way to the speakers. */
  readonly decks: AudioNode;
  /** Each deck's own sound, whatever its level. It goes nowhere unless it is listened to. */
  readonly beforeFader: Readonly<Record<DeckId, AudioNode>>;
}

let shared: Promise<Bus> | undefined;

async function open(): Promise<Bus> {
  const context = new AudioContext({ sampleRate: 48_000 });
  await Promise.all(
    ['tape-worklet.js', 'tap-worklet.js'].map((module) => context.audioWorklet.addModule(module)),
  );
  const decks = new GainNode(context);
  decks.connect(context.destination);
  return { context, decks, beforeFader: { a: new GainNode(context), b: new GainNode(context) } };
}

export async function openBus(): Promise<Bus> {
  const bus = await (shared ??= open());
  // A browser keeps it suspended until the page has been clicked.
  void bus.context.resume();
  return bus;
}
