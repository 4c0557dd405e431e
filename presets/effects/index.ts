/** The factory's effect chains. Each entry lists the effects that are on, in the order in which they are applied. */
import type { Value } from '../../app/model/params';
import type { Preset } from '../../app/model/presets/preset';

type Settings = Readonly<Record<string, Value>>;

function chain(name: string, { layer = {}, ...effects }: Readonly<Record<string, Settings>>): Preset {
  const named = (path: string, settings: Settings) =>
    Object.entries(settings).map(([key, value]) => [`${path}/${key}`, value] as const);
  const values = Object.entries(effects).flatMap(([effect, settings]) =>
    named(`fx/${effect}`, { on: true, ...settings }),
  );
  return {
    name,
    scope: 'effects',
    values: Object.fromEntries([...named('layer', layer), ...values]),
    modulators: [],
    chain: Object.keys(effects),
  };
}

export const EFFECT_PRESETS: readonly Preset[] = [
  chain('Clean', {}),
  chain('Dropped packets', {
    layer: { persistence: 0.2 },
    tiles: { amount: 0.12, block: 80, size: 1, jitter: 0, smear: 3, angle: 1, gap: 0, rate: 10 },
    chromatic: { offset: 4 },
  }),
  chain('Macroblocks', {
    layer: { persistence: 0.9, speed: 0.4 },
    tiles: { amount: 0.08, block: 32, size: 1, jitter: 0, smear: 0, gap: 0, rate: 30 },
    flow: { strength: 180, scale: 32 },
  }),
  chain('Wet paint', {
    layer: { persistence: 1, feed: 0.05 },
    feedback: { amount: 1, y: 90, zoom: 0, spin: 0 },
    flow: { strength: 120, scale: 8 },
    saturate: { amount: 1.5 },
  }),
  chain('Worn tape', {
    layer: { persistence: 0, history: 0.4 },
    scanlines: { bands: 14, height: 6, shift: 0.05, drift: 2 },
    chromatic: { offset: 7 },
    crt: { curve: 0.15, lines: 0.45 },
  }),
  chain('Shredder', {
    layer: { persistence: 0.3, speed: 2 },
    scanlines: { bands: 30, height: 18, shift: 0.45, depth: 1, opacity: 1 },
    contrast: { amount: 1.3 },
  }),
  chain('Ghost train', {
    layer: { persistence: 0 },
    trails: { layers: 6, depth: 0.9, key: 0.3 },
    bloom: { threshold: 0.45, strength: 0.8 },
  }),
  chain('Whirlpool', {
    layer: { persistence: 1, feed: 0.1 },
    feedback: { amount: 0.99, zoom: -70, spin: 70 },
    contrast: { amount: 1.3 },
  }),
  chain('Warp drive', {
    layer: { persistence: 1, feed: 0.12 },
    feedback: { amount: 0.99, zoom: 190, spin: 0 },
    chromatic: { mode: 'radial', offset: 24 },
    brightness: { amount: 1.4 },
  }),
  chain('Ink blot', {
    layer: { persistence: 1, feed: 0.1 },
    flow: { strength: 360, scale: 12, implode: -0.5 },
    symmetry: { mode: 'vertical' },
    contrast: { amount: 1.5 },
  }),
  chain('Acid bath', {
    layer: { persistence: 1, feed: 0.15 },
    feedback: { amount: 1, zoom: 30, spin: -10 },
    solarize: { threshold: 0.45, red: 1.6, green: 0.7, blue: 1.3 },
    saturate: { amount: 2 },
  }),
  chain('Shattered glass', {
    layer: { persistence: 0.6 },
    tiles: { amount: 0.5, block: 160, size: 0.6, smear: 4, cluster: true, spread: 220, rate: 6 },
    kaleidoscope: { segments: 6, spin: 8 },
  }),
  chain('Arcade', {
    pixelate: { cells: 96 },
    saturate: { amount: 1.8 },
    crt: { curve: 0.5, mask: 0.5, pitch: 7.5 },
    bloom: { threshold: 0.35, radius: 16 },
  }),
  chain('Total loss', {
    layer: { persistence: 0.95, speed: 3 },
    scanlines: { bands: 12, height: 40, shift: 0.5 },
    tiles: { amount: 0.4, block: 60, size: 1.5, smear: 8, gap: 0, rate: 20 },
    flow: { strength: 800, scale: 60 },
    solarize: { threshold: 0.7 },
    chromatic: { offset: 20 },
  }),
];
