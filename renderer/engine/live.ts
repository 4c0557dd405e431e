/** Plays the show in real time: the engine, its pace, its quality and where its frames go. */
import { RENDER_PARAMS } from '../../app/model/controls';
import type { Declaration } from '../../app/model/declared';
import { messageOf } from '../../app/model/errors';
import { createHands } from '../../app/model/hands';
import type { Report, Signal } from '../../app/model/protocol';
import { shaderSettingsOf, type ShaderSettings } from '../../app/model/settings';
import { valuesAt } from '../../app/model/show';
import { beatShown, type State } from '../../app/model/state';
import { catalog } from '../../shaders/catalog';
import { withToken, type Link } from '../link';
import { createEar } from './audio/ear';
import { deviceLabels } from './devices';
import { createEngine } from './engine';
import { createGpu } from './gl/gpu';
import { fence } from './gl/readback';
import { createDistributor, type Audience } from './outputs/distributor';
import { createThumbnails } from './outputs/thumbnails';
import type { Windows } from './outputs/windows';
import { startPacer } from './pacer';
import { createGovernor, isStarved } from './quality';
import { createStopwatch } from './stopwatch';
import { connectStreams } from './streams/streams';

export interface Live {
  follow(state: State, signals: readonly Signal[]): void;
  readonly relayed: EventTarget;
}

/** More frames than this on their way through the GPU would only add delay. */
const MAX_IN_FLIGHT = 2;
/** After a longer pause, such as a sleeping laptop, the show goes on from where it was. */
const MAX_STEP_SECONDS = 0.5;
const REBUILD_MS = 1000;
const METERS_MS = 66;
const STARVED_METERS_MS = 240;
const FIXED_SCALES = { full: 1, half: 0.5 };

export function reportDevices(link: Link<Report>): void {
  void deviceLabels('videoinput').then((labels) => link.send({ type: 'cameras', labels }));
  void deviceLabels('audioinput').then((labels) => link.send({ type: 'audio-inputs', labels }));
}

export function startLive(link: Link<Report>, windows: Windows, audience: Audience, first: State): Live {
  const gpu = createGpu();
  const relayed = new EventTarget();
  const streams = connectStreams(first.settings.streamName);
  const mediaUrl = (path: string): string => withToken('/media', { path });
  const shaderSettings = (): ShaderSettings =>
    shaderSettingsOf(state.show.library, state.settings.shaderRules);
  const ear = createEar({
    startAt: first.status.audioWasAt,
    mediaUrl,
    onBeat: (bpm, at) => link.send({ type: 'beat', bpm, at }),
    onOpened: () => reportDevices(link),
  });
  const engine = createEngine({
    gpu,
    catalog,
    live: true,
    relayed,
    streams,
    mediaUrl,
    remoteUrl: (url) => withToken('/web', { url }),
    shaderSettings,
    listensTo: ear.listensTo,
    onLoaded: (deck, id, error) => link.send({ type: 'loaded', deck, id, error }),
  });
  const distributor = createDistributor(gpu, engine, link, windows, streams);
  const makeThumbnail = createThumbnails(
    {
      gpu,
      catalog,
      live: false,
      hands: createHands(),
      shaderSettings,
      mediaUrl: (path) => withToken('/media', { path, thumbnail: '' }),
    },
    link,
  );
  const governor = createGovernor(gpu.software);
  const watch = createStopwatch();
  let state = first;
  let inFlight: (() => boolean)[] = [];
  let drawnAt: number[] = [];
  let lastProblem = '';
  let hasDrawn = false;
  let starved = false;
  let toldAt = 0;
  const announced: Record<string, Declaration | null> = {};
  /** A frame drawn before the sources are back would be a black flash, and a freeze would keep it. */
  let rebuiltBy = 0;
  gpu.onRestore(() => {
    inFlight = [];
    const deadline = (rebuiltBy = performance.now() + REBUILD_MS);
    void engine.settled().then(() => rebuiltBy === deadline && (rebuiltBy = 0));
  });

  const settings = () => valuesAt(state.show.values, '/render', RENDER_PARAMS);
  const scale = (): number => {
    const { quality } = settings();
    return quality === 'auto' ? governor.scale : FIXED_SCALES[quality];
  };

  function drawFrame(seconds: number): void {
    const { fps, quality } = settings();
    const { clock } = state.status;
    const fired = watch.time('advance', () =>
      engine.advance(Math.min(seconds, Math.max(MAX_STEP_SECONDS, 1.5 / fps)), {
        beat: beatShown(state, Date.now()),
        bpm: clock.running ? clock.bpm : 0,
        heard: ear.take(),
      }),
    );
    for (const address of fired) link.send({ type: 'fired', address });
    const composed = watch.time('compose', () => engine.compose(scale()));
    watch.time('distribute', () => distributor.distribute(composed, state, audience, starved));
    inFlight.push(fence(gpu.gl));
    drawnAt.push(performance.now());
    watch.frame(seconds, Math.min(fps, state.status.refreshRate));
    if (quality === 'auto') governor.frame(seconds, Math.min(fps, state.status.refreshRate, 60));
  }

  startPacer({
    screen: () => [...windows.all().values()].find(({ window }) => !window.document.hidden)?.window,
    cap: () => settings().fps,
    draw(seconds) {
      if (gpu.lost || performance.now() < rebuiltBy) return false;
      const pending = inFlight.filter((done) => !done());
      if (!hasDrawn && pending.length < inFlight.length) {
        hasDrawn = true;
        link.send({ type: 'first-frame' });
      }
      inFlight = pending;
      if (inFlight.length >= MAX_IN_FLIGHT) return false;
      try {
        drawFrame(seconds);
      } catch (error) {
        // The output keeps its last frame, and the next one is tried as usual.
        const text = `A frame could not be drawn: ${messageOf(error).slice(0, 500)}`;
        if (text !== lastProblem && !gpu.lost) link.send({ type: 'problem', text: (lastProblem = text) });
      }
      return true;
    },
  });

  setInterval(() => {
    for (const [deck, declaration] of Object.entries(engine.declared)) {
      if (declaration === announced[deck]) continue;
      announced[deck] = declaration;
      link.send({
        type: 'declared',
        deck,
        declaration: declaration as Extract<Report, { type: 'declared' }>['declaration'],
      });
    }
    drawnAt = drawnAt.filter((time) => time > performance.now() - 1000);
    // With a GPU, the mixer takes nothing that the output needs.
    starved = gpu.software && isStarved(starved, drawnAt.length, Math.min(settings().fps, 60));
    if (starved && performance.now() - toldAt < STARVED_METERS_MS) return;
    toldAt = performance.now();
    const [drawn, heard] = [engine.readings(), ear.readings()];
    const meters = {
      ...drawn,
      audio: heard.audio,
      moving: { ...drawn.moving, ...heard.moving },
      fps: drawnAt.length,
      scale: scale(),
      software: gpu.software,
      load: {
        stages: watch.stages,
        dropped: watch.dropped,
        objects: gpu.tally.objects,
        megabytes: gpu.tally.bytes / 2 ** 20,
        lost: gpu.lost,
        losses: gpu.losses,
      },
    };
    link.send({ type: 'meters', meters });
  }, METERS_MS);

  return {
    relayed,
    follow(next, signals) {
      // A name that a sketch has set stands until the setting changes.
      if (next.settings.streamName !== state.settings.streamName) streams.setName(next.settings.streamName);
      state = next;
      const { show, settings, status } = state;
      // To the engine the rig's parameters are like any others, so that they too can be modulated.
      engine.follow({ ...show, values: { ...settings.values, ...show.values } }, status, settings.outputs);
      ear.follow(settings, signals);
      for (const signal of signals) {
        if (signal.type === 'thumbnail') makeThumbnail(signal);
        else engine.signal(signal);
      }
      distributor.follow(state, signals);
    },
  };
}
