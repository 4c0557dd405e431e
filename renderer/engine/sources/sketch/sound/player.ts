/** Puts a rack on the engine's bus, and asks for each bar in good time. */
import { openBus } from '../../../audio/bus';
import { openOfflineBus } from '../../../audio/offline-bus';
import type { Loading, Moment } from '../../source';
import { createBars, type Anchor, type Bar, type Feel } from './bars';
import { createRack, RACK_LATENCY_SECONDS, type Rack } from './rack';

export interface Player {
  readonly rack: Rack;
  advance(delta: number, moment: Moment): void;
  dispose(): void;
}

export interface Part {
  readonly feel: Feel;
  readonly playing: boolean;
  play(bar: Bar, rack: Rack): void;
}

const FADER_SECONDS = 0.005;
/** Long enough for the fader to close, so that the end does not click. */
const FADE_OUT_MS = 60;
/** Bars come by a timer as well, since frames may be few. */
const TICK_MS = 50;

/** What the audio clock read when the sound that is leaving the speakers now was made. */
function heardTime(context: AudioContext): number {
  const { contextTime, performanceTime } = context.getOutputTimestamp();
  const heard =
    contextTime && performanceTime
      ? contextTime + (performance.now() - performanceTime) / 1000
      : context.currentTime;
  return heard - RACK_LATENCY_SECONDS;
}

export async function openPlayer({ live, deck, seed }: Loading, part: Part): Promise<Player> {
  const bus = live ? await openBus() : undefined;
  const { context, decks } = bus ?? openOfflineBus();
  const rack = createRack(context, seed);
  const fader = new GainNode(context, { gain: 0 });
  rack.output.connect(fader).connect(decks);
  if (bus) rack.output.connect(bus.beforeFader[deck]);

  const bars = createBars();
  let anchor: Anchor | undefined;
  let level: number | undefined;
  let elapsed = 0;
  let sounding = false;

  function tick(): void {
    // A browser holds the audio clock until the page is clicked, and bars would pile up on it.
    if (!anchor || (live && context.state !== 'running')) return;
    const now = live ? context.currentTime : elapsed;
    const wanted = part.playing && anchor.bpm > 0;
    if (sounding && !wanted) {
      rack.voices.cancelFrom(now);
      bars.forget();
    }
    sounding = wanted;
    if (!wanted) return;
    for (let bar; (bar = bars.due(anchor, now, part.feel));) {
      if (bar.cutsIn) rack.voices.cancelFrom(Math.max(now, bar.start));
      // The audio clock refuses times from before it began.
      part.play({ ...bar, times: bar.times.map((time) => Math.max(0, time)) }, rack);
    }
  }
  const timer = live ? setInterval(tick, TICK_MS) : undefined;

  function fadeTo(next: number): void {
    if (level === undefined) fader.gain.value = next;
    else if (next !== level) fader.gain.setTargetAtTime(next, context.currentTime, FADER_SECONDS);
    level = next;
  }

  function unplug(): void {
    rack.voices.stopAll();
    for (const node of [rack.output, fader]) node.disconnect();
  }

  return {
    rack,
    advance(delta, moment) {
      elapsed += delta;
      const { beat, bpm } = moment.music;
      anchor = { beat, bpm, time: bus ? heardTime(bus.context) : elapsed };
      fadeTo(moment.level);
      tick();
    },
    dispose() {
      clearInterval(timer);
      if (!live) return unplug();
      fadeTo(0);
      setTimeout(unplug, FADE_OUT_MS);
    },
  };
}
