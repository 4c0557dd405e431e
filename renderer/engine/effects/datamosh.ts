/** What the datamosh effects of one chain share: a clock, a frame history, and a layer for each run. */
import { TICK } from '../../../app/model/effect';
import type { Picture } from '../../../app/model/picture';
import type { Gpu } from '../gl/gpu';
import { createHistory, historyCapacity } from '../gl/history';
import type { Painter } from '../gl/painter';
import { createKeptLayer, type Beat, type KeptLayer, type LayerSettings, type Member } from './layer';

export interface Datamosh {
  /** Call once a frame, with every run of neighbouring layer effects in the chain. */
  begin(runs: readonly Member[][], settings: LayerSettings, megabytes: number, painter: Painter): void;
  /** Applies one of those runs. */
  apply(run: readonly Member[], input: Picture): Picture;
  clear(): void;
  /** Also gives back the history's memory. */
  free(): void;
}

/** On a fast display the layer waits until nearly a tick has passed: smaller steps would round to nothing. */
const LEAST_TICKS = 0.75;
/** Allocating a history takes a moment, so a chain keeps it through a short break. */
const KEEP_UNUSED_SECONDS = 10;
const CLOCK_RATE = 0.6;

const needsHistory = ({ effect, values }: Member): boolean =>
  effect.stage === 'layer' && (effect.needsHistory?.(values) ?? false);

export function createDatamosh(gpu: Gpu): Datamosh {
  const history = createHistory(gpu.gl);
  const layers: KeptLayer[] = [];
  let beat: Beat = { ticks: 0, time: 0, clock: 0, clockStep: 0 };
  let waitingTicks = 0;
  let unusedFor = 0;
  let apply: Datamosh['apply'] = (_, input) => input;

  function clear(): void {
    for (const layer of layers.splice(0)) layer.clear();
    history.empty();
    beat = { ticks: 0, time: 0, clock: 0, clockStep: 0 };
    waitingTicks = 0;
  }

  function tick(ticks: number, { speed, fine, boost }: LayerSettings): void {
    const clockStep = CLOCK_RATE * speed * fine * boost ** 2 * ticks * TICK;
    beat = { ticks, time: beat.time + ticks * TICK, clock: beat.clock + clockStep, clockStep };
    waitingTicks = 0;
  }

  return {
    begin(runs, settings, megabytes, painter) {
      const { delta, size } = painter.frame;
      const remembers = runs.some((run) => run.some(needsHistory));
      unusedFor = remembers ? 0 : unusedFor + delta;
      if (unusedFor > KEEP_UNUSED_SECONDS) history.free();
      else if (!remembers) history.empty();

      for (const layer of layers.splice(runs.length)) layer.clear();
      if (runs.length === 0) return;
      while (layers.length < runs.length) layers.push(createKeptLayer(gpu, history));

      waitingTicks += delta / TICK;
      const due = waitingTicks >= LEAST_TICKS;
      const moves = due || layers.some((layer) => layer.empty);
      if (moves) tick(due ? waitingTicks : 1, settings);

      apply = (run, input) => {
        const index = runs.indexOf(run as Member[]);
        if (moves && remembers && index === 0) {
          history.push(painter.draw(input), beat.time, historyCapacity(size, megabytes));
        }
        if (moves) layers[index]!.move(input, run, settings, beat, painter);
        return layers[index]!.show(input, run, settings);
      };
    },
    apply: (run, input) => apply(run, input),
    clear,
    free() {
      clear();
      history.free();
    },
  };
}
