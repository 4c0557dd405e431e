/** Draws a show at a moment that it is told. It reads no clock, so the same steps give the same frames. */
import { DECK_PARAMS, MASTER_PARAMS, MIXER_PARAMS, RENDER_PARAMS } from '../../app/model/controls';
import { sameSize, scaleSize, type Size } from '../../app/model/math';
import { applyCurve, soundLevels } from '../../app/model/mixing';
import { NO_MUSIC, REACT_PARAMS, type Music } from '../../app/model/music';
import type { Picture } from '../../app/model/picture';
import type { Meters, Signal } from '../../app/model/protocol';
import type { Output } from '../../app/model/settings';
import {
  CHAINS,
  chainPath,
  DECKS,
  emptyShow,
  layerPath,
  reactPath,
  sourcePath,
  valuesAt,
  type ChainId,
  type DeckId,
  type Show,
  type Values,
} from '../../app/model/show';
import type { Status } from '../../app/model/state';
import { cachedTable, type Declared } from '../../app/model/table';
import { BPM } from '../../app/model/tempo';
import { crossfade, fill, type Level } from '../../shaders/lib/blend';
import { reacting } from '../../shaders/lib/react';
import { createDeck } from './deck';
import { createChain } from './effects/chain';
import { createPainter, whole, type Painter } from './gl/painter';
import { createMotion } from './motion';
import type { Surroundings } from './sources/source';

/** The pictures of one frame. They are good until the next frame is composed. */
export interface Composed {
  readonly pictures: Readonly<Record<ChainId, Picture>>;
  readonly painter: Painter;
  /** As they were for this frame, with fades and modulators. */
  readonly values: Values;
}

export interface Engine {
  follow(show: Show, status?: Pick<Status, 'decks' | 'revisions'>, outputs?: readonly Output[]): void;
  readonly declared: Declared;
  signal(signal: Signal): void;
  /**
   * Told no beat, it counts its own at the show's tempo. Told no sound, it hears silence.
   * Gives the triggers that modulators fired and that are not the engine's to carry out.
   */
  advance(delta: number, music?: Partial<Music>): readonly string[];
  /** Resolves when every source has loaded and has the exact frame for now. */
  settled(): Promise<void>;
  /** `scale` is the share of the render size to draw. */
  compose(scale?: number): Composed;
  /** Draws a picture on the context's canvas: over black unless `alpha`, and as large as the frame was drawn. */
  present(picture: Picture, painter: Painter, options?: { size?: Size; alpha?: boolean }): OffscreenCanvas;
  readings(): Pick<Meters, 'moving' | 'sources' | 'beat'>;
}

export interface EngineOptions extends Surroundings {
  onLoaded?(deck: DeckId, id: number, error?: string): void;
  listensTo?(deck: DeckId): boolean;
}

const BLACK = fill([0, 0, 0, 1]);

const each = <Key extends string, T>(keys: readonly Key[], make: (key: Key) => T): Record<Key, T> =>
  Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<Key, T>;

export function createEngine({ onLoaded, listensTo, ...surroundings }: EngineOptions): Engine {
  const { gpu, catalog, live } = surroundings;
  const decks = each(DECKS, (id) => createDeck(id, surroundings, (...result) => onLoaded?.(id, ...result)));
  const chains = each(CHAINS, (id) => createChain(gpu, catalog, id));
  const motion = createMotion();
  const tableOf = cachedTable(catalog);
  const frozen = gpu.pool.holder();
  let stored = emptyShow(catalog);
  let outputs: readonly Output[] | undefined;
  let music = NO_MUSIC;
  let time = 0;
  /** Since the frame that was composed last. */
  let elapsed = 0;

  gpu.onRestore(() => {
    for (const id of DECKS) decks[id].restore();
    for (const id of CHAINS) chains[id].reset();
    frozen.hold();
  });

  /** The show as it looks right now: what is stored, and what is moving. */
  function current(): Show {
    const moving = motion.values;
    return Object.keys(moving).length === 0 ? stored : { ...stored, values: { ...stored.values, ...moving } };
  }

  function mixerOf({ values }: Show) {
    const mixer = valuesAt(values, '/mixer', MIXER_PARAMS);
    const opacity = each(DECKS, (id) => valuesAt(values, chainPath(id), DECK_PARAMS).opacity);
    return { ...mixer, opacity, fade: applyCurve(mixer.curve, mixer.crossfade) };
  }

  /** False if the trigger is not the engine's. */
  function fire(address: string): boolean {
    const [, path, name] = /^(.*)\/([^/]*)$/.exec(address)!;
    for (const id of DECKS) if (path === sourcePath(id)) decks[id].fire(name!);
    for (const id of CHAINS) if (path === layerPath(id)) chains[id].clear();
    return /\/(source|layer)$/.test(path!);
  }

  const declared = (): Declared => each(DECKS, (id) => decks[id].declaration);

  return {
    get declared() {
      return declared();
    },
    follow(show, status, windows) {
      [stored, outputs] = [show, windows];
      for (const id of DECKS) decks[id].follow(show, status?.decks[id].loading ?? null, status?.revisions);
    },
    signal(signal) {
      if (signal.type === 'fire') fire(signal.address);
      if (signal.type === 'glide') motion.glide(signal, stored.values);
    },
    advance(delta, told) {
      time += delta;
      elapsed += delta;
      const bpm = Number(stored.values[BPM] ?? NO_MUSIC.bpm);
      music = { ...NO_MUSIC, bpm, beat: music.beat + (delta * bpm) / 60, ...told };
      const fired = motion.advance(stored, tableOf(stored, outputs, declared()), delta, music);
      const show = current();
      const { fade, opacity } = mixerOf(show);
      for (const id of DECKS) {
        const level = soundLevels(fade)[id] * opacity[id];
        const react = valuesAt(show.values, reactPath(id), REACT_PARAMS).on;
        decks[id].advance(delta, show.values, { music, level, react, listenedTo: listensTo?.(id) ?? false });
      }
      return fired.filter((address) => !fire(address));
    },
    async settled() {
      await Promise.all(DECKS.map((id) => decks[id].settled()));
    },
    compose(scale = 1) {
      gpu.pool.endFrame();
      const show = current();
      const { blackout, freeze, seed } = valuesAt(show.values, '/master', MASTER_PARAMS);
      const { width, height } = valuesAt(show.values, '/render', RENDER_PARAMS);
      const size = { width, height };
      const frame = { time, delta: elapsed, seed, music, size, drawSize: scaleSize(size, scale) };
      const painter = createPainter(gpu.programs, gpu.pool, frame, !live);
      elapsed = 0;

      const pictures = each(DECKS, (id) => {
        const react = valuesAt(show.values, reactPath(id), REACT_PARAMS);
        return chains[id].apply(
          reacting(decks[id].picture(painter), react, music.heard.features),
          show,
          painter,
        );
      });
      const { blend, swap, fade, opacity } = mixerOf(show);
      const level = (id: DeckId): Level => ({ picture: pictures[id], opacity: opacity[id] });
      const mixed = swap
        ? crossfade(blend, level('b'), level('a'), 1 - fade)
        : crossfade(blend, level('a'), level('b'), fade);
      const master = chains.master.apply(mixed, show, painter);

      frozen.hold(freeze ? (frozen.target ?? painter.draw(master)) : undefined);
      return {
        painter,
        values: show.values,
        pictures: { ...pictures, master: blackout ? BLACK : (frozen.target ?? master) },
      };
    },
    present(picture, painter, { size = painter.frame.drawSize, alpha = false } = {}) {
      if (!sameSize(gpu.canvas, size)) Object.assign(gpu.canvas, { width: size.width, height: size.height });
      // Pixels that exist are enlarged rather than worked out again.
      const shown =
        picture.kind === 'drawn' || sameSize(size, painter.frame.drawSize) ? picture : painter.draw(picture);
      painter.paint(shown, { framebuffer: null, viewport: whole(size), opaque: !alpha });
      return gpu.canvas;
    },
    readings() {
      const moving: Record<string, number> = {};
      for (const [address, value] of Object.entries(motion.values))
        if (typeof value === 'number') moving[address] = value;
      for (const id of DECKS) {
        for (const [name, value] of Object.entries(decks[id].moving()))
          moving[`${sourcePath(id)}/${name}`] = value;
      }
      return { moving, beat: music.beat, sources: each(DECKS, (id) => decks[id].report()) };
    },
  };
}
