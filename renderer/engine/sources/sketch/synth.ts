/** One deck's synthesiser. It outlives each version of the file, so time, feedback and programs carry on. */
import { InputError } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import { clamp, sameSize, scaleSize, type Size } from '../../../../app/model/math';
import type { SourceReport } from '../../../../app/model/protocol';
import type { Values } from '../../../../app/model/show';
import { looksLikeSketch } from '../../../../app/model/sketch';
import type { Loading, Source } from '../source';
import { createControls } from './controls';
import { EXTENSIONS } from './extensions';
import { Hearing } from './hearing';
import { createInputs } from './inputs';
import { createLanguage, outputsInUse } from './language';
import { motionHelpers } from './motion';
import { numbersOf, type Props } from './numbers';
import { createOverlays } from './overlays';
import { createScope } from './scope';
import { createScreen } from './screen';

export interface Synth extends Source {
  /** Runs the whole file. Rejects with an `InputError`, and what was playing plays on. */
  run(code: string): Promise<void>;
}

/** The globals that a sketch assigns to, as they are before each run of the file. */
const DIALS = { speed: 1, bpm: 30, fps: undefined, update: () => {}, afterUpdate: () => {} };
type Dials = Record<keyof typeof DIALS, unknown>;

const MAX_SIDE = 8192;
/** Sums of sixtieths fall a hair short. */
const SLACK_MS = 1e-6;

export function createSynth(path: string, loading: Loading): Synth {
  const { gpu, live } = loading;
  const scope = createScope(path, loading);
  const { realm, publish } = scope;
  const dials = realm.globals as unknown as Dials;
  const language = createLanguage(
    publish,
    () => realm.explain(new Error()).line,
    (why) => scope.notes.add(realm.explain(new Error(why)).message),
  );
  const controls = createControls(loading.hands, (name, param) => loading.valuesOf({ [name]: param })[name]);
  const hearing = new Hearing(publish);
  const extensions = EXTENSIONS.map((create) => create(loading, path, realm));
  const inputs = createInputs(loading, scope.files, (name) =>
    extensions.map((extension) => extension.stream?.(name)).find(Boolean),
  );
  const screen = createScreen(gpu, path, inputs, onThrow);
  const overlays = createOverlays(gpu);
  const stats = { fps: 0 };

  let frameSize = loading.size;
  let resolution: Size | undefined;
  let time = 0;
  /** Milliseconds since the last frame was drawn, and whether the next is to be. */
  let [waited, due] = [0, true];
  let shownCode = '';
  let queue = Promise.resolve();
  let running = false;
  /** Of a line or a block that was run by itself, or of a chain that would not compile. */
  let refusal: InputError | undefined;
  /** The latest throw while playing. */
  let thrown: InputError | undefined;
  let knownStray: InputError | undefined;

  function onThrow(error: unknown): void {
    thrown = realm.explain(error);
  }

  function attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      onThrow(error);
    }
  }

  const call = (name: 'update' | 'afterUpdate', ms: number): unknown =>
    typeof dials[name] === 'function' && (dials[name] as (ms: number) => unknown)(ms);
  const sizeNow = (): Size => resolution ?? frameSize;
  const props = (): Props => ({
    time,
    bpm: Number(dials.bpm),
    mouse: controls.mouse,
    resolution: [sizeNow().width, sizeNow().height],
    valueOf: () => time,
  });

  function publishMeasures(): void {
    const { width, height } = sizeNow();
    publish({ width, height });
  }

  publish({
    ...DIALS,
    ...inputs.globals,
    ...motionHelpers(props),
    time,
    stats,
    a: hearing,
    hush() {
      inputs.clear();
      language.silence();
      Object.assign(dials, { update: DIALS.update, afterUpdate: DIALS.afterUpdate });
    },
    setResolution(width: number, height: number) {
      const side = (length: number): number => clamp(Math.round(length) || 1, 1, MAX_SIDE);
      resolution = { width: side(width), height: side(height) };
      publishMeasures();
    },
    // A sketch that was written for a page of its own starts by making the synthesiser.
    Hydra: class {
      readonly synth = realm.globals;
      readonly setResolution = Reflect.get(realm.globals, 'setResolution') as unknown;
    },
    // Snapshots are the mixer's to take, but sketches end with this.
    screencap() {},
  });
  publishMeasures();
  for (const { globals } of [controls, ...extensions]) publish(globals);
  Object.assign(realm.globals.navigator, { requestMIDIAccess: controls.requestMIDIAccess });

  /** An edit must not replace a good picture with one whose arguments throw. */
  function tryArguments(): void {
    const { scene } = language;
    call('update', 0);
    for (const patch of outputsInUse(scene).flatMap((id) => scene.patches[id] ?? []))
      numbersOf(patch.plan, props(), (error) => {
        throw error;
      });
  }

  async function execute(code: string, whole: boolean): Promise<void> {
    const start = scope.prepare(code);
    const wasGood = screen.scene.patches.length > 0 && !thrown;
    if (whole) for (const extension of extensions) await extension.beforeRun?.(code);
    const dropSliders = controls.read(code);
    const before = {
      scene: language.scene,
      dials: Object.fromEntries(Object.keys(DIALS).map((name) => [name, dials[name as keyof Dials]])),
      resolution,
      timers: scope.clock.mark(),
    };
    running = true;
    try {
      if (whole) {
        language.scene = { ...language.scene, shown: 0 };
        Object.assign(dials, DIALS);
        resolution = undefined;
        publishMeasures();
        scope.notes.clear();
      }
      await start();
      if (wasGood) tryArguments();
      const failure = await screen.compile(language.scene);
      if (failure) throw failure;
      for (const extension of extensions) extension.afterRun?.(realm.globals);
    } catch (error) {
      [language.scene, resolution] = [before.scene, before.resolution];
      Object.assign(dials, before.dials);
      publishMeasures();
      scope.clock.cancel('after', before.timers);
      const { message, line } = error instanceof InputError ? error : realm.explain(error);
      throw new InputError([message, ...scope.notes].join(' '), line);
    } finally {
      running = false;
    }
    if (whole) {
      scope.clock.cancel('before', before.timers);
      dropSliders();
    }
    shownCode = code.replace(/^\n+/, '');
    [refusal, thrown, knownStray, due] = [undefined, undefined, realm.stray, true];
    screen.offer(language.scene);
  }

  function enqueue(code: string, whole: boolean): Promise<void> {
    const done = queue.then(() => execute(code, whole));
    queue = done.catch(() => {});
    return done;
  }

  /** Takes up what timers and `update` have sent to the outputs. */
  function follow(): void {
    const failure = running ? undefined : screen.offer(language.scene);
    if (failure) [refusal, language.scene] = [failure, screen.scene];
  }

  function report(): SourceReport {
    if (realm.stray !== knownStray) thrown = knownStray = realm.stray;
    // A throw leaves hydra-synth playing, so it does not fail a render. Live, the editor marks it.
    const problem = refusal ?? (live ? thrown : undefined);
    const isIdle = language.scene.patches.length === 0 && !looksLikeSketch(shownCode);
    const notes = [
      ...(thrown && !live ? [thrown.message] : []),
      ...(isIdle
        ? [
            `${fileName(path)} has drawn nothing. A sketch ends a chain with .out(), and a plugin sets hydra.renderers[name].`,
          ]
        : []),
      ...scope.notes,
      ...inputs.notes,
      ...extensions.flatMap((extension) => extension.notes ?? []),
    ];
    return {
      problem: problem?.message.slice(0, 4000),
      at: problem?.line ? { line: problem.line } : undefined,
      notes: notes.slice(0, 20).map((note) => note.slice(0, 1000)),
      detail: `Sketch ${hearing.meter}`.trim(),
    };
  }

  return {
    run: (code) => enqueue(code, true),
    evaluate(text, line) {
      enqueue('\n'.repeat(line - 1) + text, false).catch((error: InputError) => (refusal = error));
    },
    get declaration() {
      return controls.declaration;
    },
    get files() {
      return [...scope.files.paths, ...extensions.flatMap((extension) => extension.files ?? [])];
    },
    get clock() {
      return time;
    },
    advance(delta, values, moment) {
      // A sketch may have a slider called speed, and then that is what the name means.
      const rate = controls.ownsSpeed ? 1 : Number(values.speed ?? 1);
      time += delta * rate * (Number(dials.speed) || 0);
      publish({ time });
      attempt(() => controls.advance(scope.clock.now / 1000, values as Values, moment.music, frameSize));
      attempt(() => hearing.hear(moment.music.heard, delta));
      scope.advance(delta);
      inputs.advance(delta * rate, moment);
      for (const extension of extensions) attempt(() => extension.advance?.(delta, moment));

      waited += 1000 * delta;
      due ||= !dials.fps || waited + SLACK_MS >= 1000 / Number(dials.fps);
      if (due) attempt(() => call('update', waited));
      follow();
    },
    async settled() {
      await queue;
      await scope.settled();
      await Promise.all([inputs.settled(), ...extensions.map(async (extension) => extension.settled?.())]);
      await screen.compile(language.scene);
      follow();
    },
    picture(values, painter, feed) {
      const { size, drawSize, seed } = painter.frame;
      if (!sameSize(size, frameSize)) {
        frameSize = size;
        publishMeasures();
      }
      scope.clock.reseed(seed);
      if (due) {
        // Lowered quality spares a sketch that has asked for few pixels.
        const share =
          resolution && Math.min(1, Math.max(drawSize.width / size.width, drawSize.width / resolution.width));
        attempt(() =>
          screen.draw(props(), resolution ? scaleSize(resolution, share!) : drawSize, painter, feed),
        );
        attempt(() => call('afterUpdate', waited));
        if (waited > 0) stats.fps = Math.round(1000 / waited);
        [waited, due] = [0, false];
      }
      const canvases = extensions.flatMap((extension) => extension.overlay?.() ?? []);
      return overlays.over(
        screen.picture(painter),
        canvases,
        values['show-code'] ? shownCode : undefined,
        painter,
      );
    },
    report,
    restore() {
      for (const part of [screen, inputs, overlays]) part.restore();
      due = true;
    },
    dispose() {
      for (const part of [...extensions, screen, inputs, overlays, realm]) part.dispose();
    },
  };
}
