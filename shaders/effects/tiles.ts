import { defineEffect, TICK, type EffectValues, type Layer, type Stamp } from '../../app/model/effect';
import { clamp, lerp, radians, wrap } from '../../app/model/math';
import { integer, range, toggle } from '../../app/model/params';
import { createRandom, hash, noise, signedNoise } from '../../app/model/random';
import { gridOf, placeAnchors, type Point } from './tile-anchors';

const px = { unit: 'px', taper: 2 };

const params = {
  amount: range(0, 7, { initial: 0.2, taper: 2, help: 'Tiles for each cell of the grid' }),
  drift: range(0, 1, { initial: 0, help: 'Slow swell of the number of tiles' }),
  block: integer(4, 2000, { ...px, taper: 3, initial: 120, help: 'Pitch of the grid' }),
  size: range(0.05, 3, { initial: 0.8, unit: '×', help: 'Side of a tile, in blocks' }),
  depth: range(0, 1, { initial: 0.8, help: 'Share of the history that the tiles reach into' }),
  scatter: range(0, 1, { initial: 1, help: 'At 0 the tiles share one age; at 1 each has its own' }),
  jitter: range(0, 2, { initial: 1, help: 'How far the tiles stray from the grid' }),
  smear: integer(0, 200, { initial: 2, taper: 3, help: 'Extra copies of each tile' }),
  angle: range(0, 360, { initial: 0, unit: '°', help: 'Direction of the smear. At 0, noise steers it' }),
  rate: range(0, 60, { initial: 15, unit: '/s', taper: 2, help: 'How often new tiles are picked' }),
  opacity: range(0, 1, { initial: 1, help: 'Opacity of the tiles' }),
  x: integer(-1000, 1000, { initial: 0, unit: 'px', help: 'Moves all tiles right' }),
  y: integer(-1000, 1000, { initial: 0, unit: 'px', help: 'Moves all tiles down' }),
  gap: integer(0, 200, { ...px, initial: 40, help: 'Least distance between tiles' }),
  cluster: toggle(false, { help: 'Gathers the tiles round a few centres' }),
  centres: integer(1, 20, { initial: 3, help: 'Number of clusters' }),
  spread: integer(1, 300, { ...px, initial: 80, help: 'Radius of a cluster' }),
};

type Values = EffectValues<typeof params>;

// The controls multiply out to millions of stamps. These bounds keep any setting playable.
const MAX_TILES = 2048;
const MAX_STAMPS = 8192;
const MAX_OVERDRAW = 32;
const MAX_ROLLS = 4;

/** A tile is a square of an older frame, pasted back where it came from. Only its smear moves in space. */
export const tiles = defineEffect({
  name: 'tiles',
  label: 'Datamosh tiles',
  help: 'Pastes squares of earlier frames',
  stage: 'layer',
  paints: true,
  params,
  needsHistory: () => true,
  render(layer, values) {
    // A slow frame paints the picks that it missed too, so the layer fills at the same pace.
    const latest = Math.round(layer.time * values.rate);
    const due = latest - Math.round((layer.time - layer.ticks * TICK) * values.rate);
    const rolls = clamp(due, 1, MAX_ROLLS);
    const { width, height } = layer.frame.size;
    const side = Math.max(1, Math.round(values.block * values.size));
    const tileArea = Math.min(side, width) * Math.min(side, height);
    const budget = Math.floor(Math.min(MAX_STAMPS, (MAX_OVERDRAW * width * height) / tileArea) / rolls);
    const picks = Array.from({ length: rolls }, (_, index) => latest - rolls + 1 + index);
    layer.stamp(picks.flatMap((pick) => roll(layer, values, pick, side, budget)));
  },
});

function roll(layer: Layer, values: Values, pick: number, side: number, budget: number): Stamp[] {
  const { seed, size } = layer.frame;
  const { clock } = layer;
  const random = createRandom(hash(~seed, pick));
  const [columns, rows] = gridOf(size, values.block);
  const swell = Math.max(0.05, 1 + values.drift * signedNoise(seed, 0.08 * clock, 0.09 * clock));
  const count = Math.min(Math.ceil(columns * rows * values.amount * swell), MAX_TILES, budget);
  const anchors = placeAnchors(count, size, values, random);

  const copies = Math.min(values.smear, Math.floor(budget / anchors.length) - 1);
  const [smearX, smearY] = smearDirection(layer, values.angle);
  const stray = 2 * values.block * values.jitter;
  const sharedAge = 0.3 + 0.7 * noise(seed, 0.18 * clock);
  const alpha = values.opacity * values.mix;

  const stamps: Stamp[] = [];
  anchors.forEach(([left, top], index) => {
    const strayedX = wrap(left + stray * signedNoise(seed, clock + 0.013 * index), size.width);
    const strayedY = wrap(top + stray * signedNoise(seed, 1.1 * clock + 0.017 * index, 1), size.height);
    const fromX = Math.floor(clamp(strayedX + values.x, 0, size.width - 1));
    const fromY = Math.floor(clamp(strayedY + values.y, 0, size.height - 1));
    const width = Math.min(side, size.width - fromX);
    const height = Math.min(side, size.height - fromY);
    const age = lerp(sharedAge, random(), values.scatter) * values.depth * layer.reach;
    stamps.push({ x: fromX, y: fromY, fromX, fromY, width, height, age, alpha });

    for (let copy = 1; copy <= copies; copy++) {
      const x = Math.round(clamp(fromX + copy * values.block * smearX + values.x, 0, size.width - width));
      const y = Math.round(clamp(fromY + copy * values.block * smearY + values.y, 0, size.height - height));
      stamps.push({ x, y, fromX, fromY, width, height, age, alpha });
    }
  });
  return stamps;
}

function smearDirection({ frame: { seed }, clock }: Layer, angle: number): Point {
  if (angle === 0) return [signedNoise(seed, clock), signedNoise(seed, 1.1 * clock, 1)];
  const heading = radians(angle + 30 * signedNoise(seed, 0.5 * clock));
  return [Math.cos(heading), Math.sin(heading)];
}
