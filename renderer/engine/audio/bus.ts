/** The engine's one audio context, opened when it is first needed. */
export interface Bus {
  readonly context: AudioContext;
  /** The decks' sound on its way to the speakers. */
  readonly decks: AudioNode;
}

let shared: Promise<Bus> | undefined;

async function open(): Promise<Bus> {
  const context = new AudioContext({ sampleRate: 48_000 });
  await Promise.all(
    ['tape-worklet.js', 'tap-worklet.js'].map((module) => context.audioWorklet.addModule(module)),
  );
  const decks = new GainNode(context);
  decks.connect(context.destination);
  return { context, decks };
}

export async function openBus(): Promise<Bus> {
  const bus = await (shared ??= open());
  // A browser keeps it suspended until the page has been clicked.
  void bus.context.resume();
  return bus;
}
