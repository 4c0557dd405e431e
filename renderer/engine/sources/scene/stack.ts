/** Layers on top of each other. Each run of resting layers is kept as one texture. */
import type { Operation } from '../../../../app/model/mixing';
import type { Picture } from '../../../../app/model/picture';
import { composite, fade, NOTHING, over } from '../../../../shaders/lib/blend';
import { whole, type Painter } from '../../gl/painter';
import type { Holder, Pool, Target } from '../../gl/targets';
import type { Feed } from '../source';
import { frameKey, type Layer } from './layer';

export interface Stack {
  picture(painter: Painter, feed: Feed): Picture;
  release(): void;
}

/** Layers that share one of these can be blended with each other first, and then with what is behind. */
const ASSOCIATIVE: readonly Operation[] = ['source-over', 'lighter', 'screen', 'multiply'];

/** More in one pass would run out of texture units, and take long to compile. */
const RUNS_A_PASS = 3;

const blended = (blend: Operation, below: Picture, above: Picture): Picture =>
  blend === 'source-over' ? over(above, below) : composite(blend, below, above);

function runsOf(layers: readonly Layer[]): Layer[][] {
  const runs: Layer[][] = [];
  for (const layer of layers) {
    const [run, { blend }] = [runs.at(-1), layer.mixing];
    // The lowest run has nothing behind it, so any blend may join it.
    const blendsAlike =
      runs.length === 1 || (ASSOCIATIVE.includes(blend) && blend === run?.[0]!.mixing.blend);
    if (run?.[0]!.resting && layer.resting && blendsAlike) run.push(layer);
    else runs.push([layer]);
  }
  return runs;
}

export function createStack(layers: readonly Layer[], pool: Pool): Stack {
  let kept = new Map<string, Holder>();

  /** Two targets take turns, however long the run is. */
  function flatten(run: readonly Layer[], lowest: boolean, painter: Painter, feed: Feed): Target {
    const size = painter.frame.drawSize;
    const targets = [pool.take(size), pool.take(size)];
    return run.reduce<Picture>((below, layer, index) => {
      const target = targets[index % 2]!;
      const { blend, opacity } = layer.mixing;
      const above = fade(layer.picture(painter, feed), opacity);
      const picture = index === 0 && !lowest ? above : blended(blend, below, above);
      painter.paint(picture, { framebuffer: target.framebuffer, viewport: whole(size), opaque: false });
      layer.release();
      return target;
    }, NOTHING) as Target;
  }

  function release(): void {
    for (const holder of kept.values()) holder.hold();
    kept.clear();
  }

  return {
    picture(painter, feed) {
      const next = new Map<string, Holder>();
      for (const layer of layers) if (!layer.shown) layer.release();

      const picture = runsOf(layers.filter(({ shown }) => shown)).reduce((sum, run, index) => {
        const below = index > 0 && index % RUNS_A_PASS === 0 ? painter.draw(sum) : sum;
        const [first, lowest] = [run[0]!, index === 0];
        const { blend, opacity } = first.mixing;
        if (!first.resting) return blended(blend, below, fade(first.picture(painter, feed), opacity));

        const key = [
          frameKey(painter),
          lowest,
          ...run.map(({ name, version }) => `${name} ${version}`),
        ].join();
        const holder = kept.get(key) ?? pool.holder();
        if (!holder.target) holder.hold(flatten(run, lowest, painter, feed));
        kept.delete(key);
        next.set(key, holder);
        return lowest ? holder.target! : blended(blend, below, holder.target!);
      }, NOTHING);

      release();
      kept = next;
      return picture;
    },
    release,
  };
}
