/** liv3c0der's part of the language: `pattern`, `draw`, and the tools in `AE` and `LC`. */
import { InputError } from '../../../../../app/model/errors';
import type { ExtensionFactory } from '../extension';
import { beside, loadAssets } from './assets';
import { CANVAS_HELPERS, createPaper, type Paper } from './canvas';
import { createHook, namesUsed } from './hook';
import { openPlayer, type Player } from './player';
import { BANDS, type Rack } from './rack';
import { createSample, type Sample } from './samples';
import { NODE_CONSTRUCTORS } from './voices';

class State {
  [name: string]: unknown;
  init(name: string, value: unknown): void {
    this[name] ??= value;
  }
}

export const createSound: ExtensionFactory = (loading, path, realm) => {
  const state = new State();
  const instance = { steps: 16, groove: 0 };
  const samples: Record<string, Sample | string[]> = { names: [] };
  const images: Record<string, ImageBitmap> = {};
  const notes = new Set<string>();
  const shelf = { mediaUrl: loading.mediaUrl, note: (text: string) => void notes.add(text) };
  const places = new Set<string>();

  let used = new Set<string>();
  let whole = false;
  // Sketches for hydra-synth and p5 have helpers of these names too, which they call themselves.
  const pattern = createHook(({ length }) => !used.has('pattern') && (length >= 2 || used.has('AE')));
  const draw = createHook(({ length }) => !used.has('draw') && length >= 1);

  let opening: Promise<void> | undefined;
  let player: Player | undefined;
  let tools: object | undefined;
  let paper: Paper | undefined;
  let bpm = 120;
  let askedTempo: number | undefined;
  /** From a bar that was scheduled between frames. */
  let failure: { error: unknown } | undefined;
  let disposed = false;

  function guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      failure = { error };
    }
  }

  const open = (): Promise<void> =>
    (opening ??= openPlayer(loading, {
      feel: instance,
      get playing() {
        return pattern.defined;
      },
      play: ({ times, stepSeconds }, { voices, outlet }) =>
        guarded(() =>
          pattern.call((play) =>
            voices.allOrNothing(() => play(voices.context, outlet, [...times], stepSeconds, state)),
          ),
        ),
    }).then((opened) => {
      if (disposed) return opened.dispose();
      [player, tools] = [opened, toolsOf(opened.rack)];
    }));

  function toolsOf({ tools: own, voices, outlet, masterGain }: Rack): object {
    Object.assign(instance, { audioContext: voices.context, masterOutlet: outlet, masterGain });
    Object.defineProperty(instance, 'tempo', {
      get: () => bpm,
      set: (tempo: number) => (askedTempo = tempo),
    });
    return Object.assign(own, { Instance: instance, S: samples, loadSamples });
  }

  /** Each place is read once, so that an edit need not wait for it. */
  async function loadSamples(place: string): Promise<void> {
    if (places.has(place)) return;
    const { context } = player!.rack.voices;
    const decode = async (bytes: ArrayBuffer): Promise<Sample> =>
      createSample(context, await context.decodeAudioData(bytes));
    const found = await loadAssets(beside(path, place), { kind: 'audio', decode }, shelf);
    if (!found) throw new InputError(`There are no samples in "${place}", beside the sketch.`);
    places.add(place);
    const { names: _, ...all } = Object.assign(samples, Object.fromEntries(found));
    samples.names = Object.keys(all);
  }

  async function loadImages(): Promise<void> {
    if (Object.keys(images).length > 0) return;
    const decode = (bytes: ArrayBuffer): Promise<ImageBitmap> => createImageBitmap(new Blob([bytes]));
    const found = await loadAssets(beside(path, 'images'), { kind: 'image', decode }, shelf);
    Object.assign(images, Object.fromEntries(found ?? []));
  }

  const globals = {
    LC: { ...CANVAS_HELPERS, I: images },
    get AE() {
      if (tools) return tools;
      void open();
      throw new Error('The sound is starting. Run that again');
    },
  };
  for (const name of NODE_CONSTRUCTORS) {
    const plain: unknown = Reflect.get(realm.globals, name);
    Object.defineProperty(globals, name, {
      enumerable: true,
      get: () => player?.rack.voices.constructors[name] ?? plain,
    });
  }

  return {
    globals,
    async beforeRun(code) {
      [used, whole, askedTempo] = [namesUsed(code), true, undefined];
      if (used.has('AE')) await open();
      if (used.has('LC') && /\bLC\.I\b/.test(code)) await loadImages();
      // A run waits only briefly for what it awaits, so places that are spelt out are read beforehand.
      const named = [...code.matchAll(/^[^/\n]*\bAE\.loadSamples\(\s*(['"`])(.+?)\1\s*\)/gm)].map(
        (match) => match[2]!,
      );
      const usual = named.length === 0 && /^[^/\n]*\bAE\.S\b/m.test(code) ? ['samples'] : [];
      if (player) for (const place of [...named, ...usual]) await loadSamples(place);
    },
    afterRun(defined) {
      pattern.follow(Reflect.get(defined, 'pattern'), whole);
      draw.follow(Reflect.get(defined, 'draw'), whole);
      [whole, failure] = [false, undefined];
      if (pattern.defined) void open();
    },
    advance(delta, moment) {
      bpm = moment.music.bpm || bpm;
      player?.advance(delta, moment);
      if (draw.defined) {
        const sheet = (paper ??= createPaper(loading.size));
        const spectrum = player?.rack.spectrum() ?? new Uint8Array(BANDS);
        guarded(() => draw.call((paint) => paint(sheet, state, spectrum)));
      }
      const thrown = failure;
      failure = undefined;
      if (thrown) throw thrown.error;
    },
    overlay: () => (draw.defined ? paper?.canvas : undefined),
    settled: async () => opening,
    get notes() {
      const differs = askedTempo !== undefined && Math.abs(askedTempo - bpm) >= 0.5;
      return [
        ...notes,
        ...(differs ? [`The sketch asks for ${askedTempo} BPM, but follows the show's tempo.`] : []),
      ];
    },
    dispose() {
      disposed = true;
      player?.dispose();
      for (const image of Object.values(images)) image.close();
    },
  };
};
