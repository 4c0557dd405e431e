/** One layer as it plays. It counts its changes, so that what has not changed is not drawn again. */
import type { Passes } from '../../../../app/model/effect';
import { wrap } from '../../../../app/model/math';
import type { Picture } from '../../../../app/model/picture';
import { MIXING_PARAMS, type Look, type Mixing } from '../../../../app/model/scene/layer-params';
import type { SceneLayer } from '../../../../app/model/scene/scene';
import { chainPath, emptyShow, under, type Values } from '../../../../app/model/show';
import { finish } from '../../../../shaders/layers/finish';
import { place, type Travel } from '../../../../shaders/layers/place';
import { createChain } from '../../effects/chain';
import type { Painter } from '../../gl/painter';
import type { Feed, Loading, Moment } from '../source';
import type { Filling } from './content';

export interface Layer {
  readonly name: string;
  readonly mixing: Mixing;
  readonly shown: boolean;
  /** Goes up with every change to its picture or its mixing. */
  readonly version: number;
  /** It has not changed of late, and no mapping is about to change it. */
  readonly resting: boolean;
  /** True if it has changed. */
  advance(delta: number, valuesOf: (layer: string) => Values, moment: Moment): boolean;
  picture(painter: Painter, feed: Feed): Picture;
  /** Lets go of its own pixels. */
  release(): void;
  fire(name: string): void;
  restore(): void;
  dispose(): void;
}

/** A layer that a hand is moving stays out of the kept runs for this many frames, so they are drawn only once. */
const FRAMES_TO_REST = 60;
/** A layer's frame history gets less memory than a deck's, since a scene may have many. */
const HISTORY_MEGABYTES = 96;

/** What kept pixels depend on, beside the layers. */
export const frameKey = ({ frame: { size, drawSize, seed } }: Painter): string =>
  [size.width, size.height, drawSize.width, drawSize.height, seed].join();

export function createLayer(
  { name, effects, mappings }: SceneLayer,
  filling: Filling,
  { gpu, catalog }: Loading,
): Layer {
  const chain = effects.length > 0 ? createChain(gpu, catalog, 'master') : undefined;
  const blank = emptyShow(catalog);
  const kept = gpu.pool.holder();
  let values: Values | undefined;
  let travel: Travel = { angle: 0, x: 0, y: 0 };
  let [version, looks, quietFrames] = [0, 0, FRAMES_TO_REST];
  let drawnAs = '';

  function draw(painter: Painter, feed: Feed): Picture {
    const passes: Passes = { frame: painter.frame, draw: painter.draw, keep: painter.draw, kept: undefined };
    const placed = place(
      filling.content(values!, painter, feed),
      values as Look,
      travel,
      painter.frame.drawSize,
    );
    const picture = finish(placed, values as Look, passes);
    if (!chain) return picture;
    // The chain is the only one in a show of its own.
    const show = {
      ...blank,
      chains: { ...blank.chains, master: effects },
      values: { ...under(chainPath('master'), values!), '/render/memory': HISTORY_MEGABYTES },
    };
    return chain.apply(picture, show, painter, (path) => catalog.effects.get(path)!);
  }

  function move(delta: number, { spin, repeat, 'scroll-x': x, 'scroll-y': y }: Look): boolean {
    if (spin === 0 && (repeat === 'none' || (x === 0 && y === 0))) return false;
    travel = {
      angle: wrap(travel.angle + spin * delta, 360),
      x: travel.x + x * delta,
      y: travel.y + y * delta,
    };
    return true;
  }

  function release(): void {
    kept.hold();
    drawnAs = '';
  }

  const isShown = (): boolean =>
    // Dropping a layer whenever its mapping reaches 0 would keep changing the fused program.
    values?.visible === true && (values.opacity !== 0 || mappings.length > 0);

  return {
    name,
    get mixing() {
      return values as Mixing;
    },
    get shown() {
      return isShown();
    },
    get version() {
      return version;
    },
    get resting() {
      return quietFrames >= FRAMES_TO_REST && mappings.length === 0;
    },
    advance(delta, valuesOf, moment) {
      const [before, now] = [values, valuesOf(name)];
      const changed =
        !before || before === now ? [] : Object.keys(now).filter((key) => now[key] !== before[key]);
      values = now;
      const moves = [
        filling.advance(delta, now, isShown() ? moment : { ...moment, level: 0 }),
        move(delta, now as Look),
        chain?.moving,
      ].includes(true);
      if (moves || changed.some((key) => !(key in MIXING_PARAMS))) looks++;
      const differs = changed.length > 0 || (moves && isShown());
      quietFrames = differs ? 0 : quietFrames + 1;
      if (differs) version++;
      return differs;
    },
    picture(painter, feed) {
      const key = `${looks} ${frameKey(painter)}`;
      // A look is worth a texture once it has lasted for a second frame.
      if (key === drawnAs) kept.hold(kept.target ?? painter.draw(draw(painter, feed)));
      else kept.hold();
      drawnAs = key;
      return kept.target ?? draw(painter, feed);
    },
    release,
    fire(trigger) {
      if (trigger.startsWith('layer/')) chain?.clear();
      else if (trigger.startsWith('source/')) filling.fire?.(trigger.slice('source/'.length), values ?? {});
    },
    restore() {
      release();
      chain?.reset();
      filling.restore();
    },
    dispose() {
      release();
      chain?.reset();
      filling.dispose();
    },
  };
}
