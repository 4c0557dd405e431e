/** Draws a show at a moment that it is told. It reads no clock, so the same steps give the same frames. */
import { DECK_PARAMS, MASTER_PARAMS, MIXER_PARAMS, RENDER_PARAMS } from '../../app/model/controls';
import { createHands, type HandEvent } from '../../app/model/hands';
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
  TRANSITION,
  valuesAt,
  type ChainId,
  type DeckId,
  type Show,
  type Values,
} from '../../app/model/show';
import type { Status } from '../../app/model/state';
import { cachedTable, type Declared } from '../../app/model/table';
import { BPM } from '../../app/model/tempo';
import { crossfade, fill, NOTHING, type Level } from '../../shaders/lib/blend';
import { reacting } from '../../shaders/lib/react';
import { createDeck, type Deck } from './deck';
import { createChain } from './effects/chain';
import { createFlashLimiter } from './effects/flash-limiter';
import { createPainter, whole, type Painter } from './gl/painter';
import { createMotion } from './motion';
import { createShaderSlots } from './shader-slots';
import type { Feed, Surroundings } from './sources/source';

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
  readings(): Pick<Meters, 'moving' | 'sources' | 'shaders' | 'beat'>;
}

export interface EngineOptions extends Omit<Surroundings, 'hands'> {
  onLoaded?(deck: DeckId, id: number, error?: string): void;
  listensTo?(deck: DeckId): boolean;
}

const BLACK = fill([0, 0, 0, 1]);
const WHITE = fill([1, 1, 1, 1]);

const flashed = (picture: Picture, flash: number): Picture =>
  flash > 0 ? crossfade('dissolve', { picture, opacity: 1 }, { picture: WHITE, opacity: 1 }, flash) : picture;

const each = <Key extends string, T>(keys: readonly Key[], make: (key: Key) => T): Record<Key, T> =>
  Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<Key, T>;

export function createEngine({ onLoaded, listensTo, ...given }: EngineOptions): Engine {
  const hands = createHands();
  const handEvents: HandEvent[] = [];
  const surroundings = { ...given, hands };
  const { gpu, catalog, live } = surroundings;
  const decks = each(DECKS, (deck) => {
    const other = deck === 'a' ? 'b' : 'a';
    const feed: Feed = {
      has: (which) => which !== 1 && stored.sources[other] !== null,
      picture: () => pictureOf(other),
    };
    const place = { deck, path: sourcePath(deck), feed, named: ({ sources }: Show) => sources[deck] };
    return createDeck(place, surroundings, (...result) => onLoaded?.(deck, ...result));
  });
  const slots = createShaderSlots(surroundings);
  /** By the path of its parameters. */
  const players = (): [string, Deck][] => [
    ...DECKS.map((id): [string, Deck] => [sourcePath(id), decks[id]]),
    ...slots.all,
  ];
  /** Each deck's picture in the frame being composed, made when it is first asked for. */
  let pictureOf: (deck: DeckId) => Picture = () => NOTHING;
  const chains = each(CHAINS, (id) => createChain(gpu, catalog, id));
  const motion = createMotion();
  const tableOf = cachedTable(catalog);
  const frozen = gpu.pool.holder();
  const limiter = createFlashLimiter(gpu.pool);
  let stored = emptyShow(catalog);
  let outputs: readonly Output[] | undefined;
  let music = NO_MUSIC;
  let time = 0;
  /** Since the frame that was composed last. */
  let elapsed = 0;

  gpu.onRestore(() => {
    for (const [, player] of players()) player.restore();
    for (const id of CHAINS) chains[id].reset();
    frozen.hold();
    limiter.reset();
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

  function mix(pictures: Record<DeckId, Picture>, show: Show, painter: Painter): Picture {
    const { blend, swap, shader, fade, opacity } = mixerOf(show);
    const level = (id: DeckId): Level => ({ picture: pictures[id], opacity: opacity[id] });
    const alone = (end: number): Picture => crossfade('dissolve', level('a'), level('b'), end);
    return (
      (shader ? slots.transition(alone(0), alone(1), fade, painter) : undefined) ??
      (swap
        ? crossfade(blend, level('b'), level('a'), 1 - fade)
        : crossfade(blend, level('a'), level('b'), fade))
    );
  }

  /** False if the trigger is not the engine's. */
  function fire(address: string): boolean {
    const [, path, name] = /^(\/deck\/.\/source)\/(.*)$/.exec(address) ?? /^(.*)\/([^/]*)$/.exec(address)!;
    for (const [own, player] of players()) if (path === own) player.fire(name!);
    for (const id of CHAINS) if (path === layerPath(id)) chains[id].clear();
    return /\/(source|layer)$/.test(path!) || slots.all.has(path!);
  }

  const declared = (): Declared => ({
    ...each(DECKS, (id) => decks[id].declaration),
    ...Object.fromEntries([...slots.all].map(([path, slot]) => [path, slot.declaration])),
  });

  return {
    get declared() {
      return declared();
    },
    follow(show, status, windows) {
      [stored, outputs] = [show, windows];
      for (const id of DECKS) decks[id].follow(show, status?.decks[id].loading ?? null, status?.revisions);
      slots.follow(show, status?.revisions);
    },
    signal(signal) {
      if (signal.type === 'fire') fire(signal.address);
      if (signal.type === 'evaluate')
        for (const id of DECKS) decks[id].evaluate(signal.path, signal.text, signal.line);
      if (signal.type === 'hand') handEvents.push(signal.event);
      if (signal.type === 'glide') motion.glide(signal, stored.values);
    },
    advance(delta, told) {
      hands.endFrame();
      handEvents.splice(0).forEach(hands.take);
      time += delta;
      elapsed += delta;
      const bpm = Number(stored.values[BPM] ?? NO_MUSIC.bpm);
      music = { ...NO_MUSIC, bpm, beat: music.beat + (delta * bpm) / 60, ...told };
      const fired = motion.advance(stored, tableOf(stored, outputs, declared()), delta, music);
      const show = current();
      const { fade, opacity } = mixerOf(show);
      const moment = {
        music,
        level: 0,
        listenedTo: false,
        react: false,
        global: (name: string) => Number(show.values[`/global/${name}`] ?? 0),
      };
      for (const id of DECKS) {
        const [level, react] = [
          soundLevels(fade)[id] * opacity[id],
          show.values[`${reactPath(id)}/on`] === true,
        ];
        decks[id].advance(delta, show.values, {
          ...moment,
          level,
          react,
          listenedTo: listensTo?.(id) ?? false,
        });
      }
      for (const [path, slot] of slots.all)
        if (path === TRANSITION || show.values[`${path}/on`]) slot.advance(delta, show.values, moment);
      return fired.filter((address) => !fire(address));
    },
    async settled() {
      await Promise.all(players().map(([, player]) => player.settled()));
    },
    compose(scale = 1) {
      gpu.pool.endFrame();
      const show = current();
      const {
        blackout,
        freeze,
        flash,
        seed,
        'flash-limiter': limited,
      } = valuesAt(show.values, '/master', MASTER_PARAMS);
      const { width, height } = valuesAt(show.values, '/render', RENDER_PARAMS);
      const size = { width, height };
      const frame = { time, delta: elapsed, seed, music, size, drawSize: scaleSize(size, scale) };
      const painter = createPainter(gpu.programs, gpu.pool, frame, !live);
      elapsed = 0;

      const through = (chain: ChainId, input: Picture): Picture =>
        chains[chain].apply(input, show, painter, (path) => slots.filter(path, painter));
      const made: Partial<Record<DeckId, Picture>> = {};
      pictureOf = (id) => {
        if (made[id]) return made[id];
        // Two decks that read each other must stop somewhere.
        made[id] = NOTHING;
        const react = valuesAt(show.values, reactPath(id), REACT_PARAMS);
        return (made[id] = through(id, reacting(decks[id].picture(painter), react, music.heard.features)));
      };
      const pictures = each(DECKS, pictureOf);
      const master = through('master', mix(pictures, show, painter));

      frozen.hold(freeze ? (frozen.target ?? painter.draw(master)) : undefined);
      const shown = limiter.apply(flashed(frozen.target ?? master, flash), limited, painter);
      return {
        painter,
        values: show.values,
        pictures: { ...pictures, master: blackout ? BLACK : shown },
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
      return {
        moving,
        beat: music.beat,
        sources: each(DECKS, (id) => decks[id].report()),
        shaders: Object.fromEntries([...slots.all].map(([path, slot]) => [path, slot.report()])),
      };
    },
  };
}
