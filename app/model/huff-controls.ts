/** huff's controls as ours. huff has one source, so they all act on the master. */
import type { Value } from './params';

export interface HuffControl {
  /** Under /master. */
  readonly targets: readonly string[];
  /** The ends of huff's own slider. */
  readonly slider?: readonly [min: number, max: number];
  /** From huff's units, which are per frame at 60 a second, to ours. */
  convert?(value: number): number;
  readonly options?: Readonly<Record<string, Value>>;
}

const FPS = 60;
const times =
  (factor: number) =>
  (value: number): number =>
    value * factor;

const plain = (...targets: string[]): HuffControl => ({ targets });
const slider = (target: string, min: number, max: number, convert?: HuffControl['convert']): HuffControl => ({
  targets: target.split(' '),
  slider: [min, max],
  convert,
});

export const HUFF_CONTROLS: ReadonlyMap<string, HuffControl> = new Map(
  Object.entries<HuffControl>({
    baseOn: plain('layer/base'),
    baseMix: slider('layer/level', 0, 1),
    bgMode: plain('layer/background'),
    seedOnLoad: plain('layer/prime'),
    seed: plain('seed'),
    quality: slider('layer/history', 0, 3, times(2)),
    historyFrames: slider('layer/history', 4, 120, times(1 / FPS)),
    // Above 1, both of these look in huff as they do at 1.
    persistence: slider('layer/persistence', 0, 10, (value) => Math.min(value, 1)),
    feedback: slider('fx/feedback/amount', 0, 3, (value) => Math.min(value, 1)),
    fbX: slider('fx/feedback/x', -1, 1, times(FPS)),
    fbY: slider('fx/feedback/y', -1, 1, times(FPS)),
    fbZ: slider('fx/feedback/zoom', 0.98, 1.03, (zoom) => 100 * FPS * Math.log(Math.max(zoom, 1e-3))),
    fbTheta: slider('fx/feedback/spin', -2, 2, times(FPS)),
    corruptOn: plain('fx/tiles/on'),
    depth: slider('fx/tiles/depth fx/scanlines/depth', 0, 0.5),
    depthScatter: slider('fx/tiles/scatter', 0, 1),
    corrupt: slider('fx/tiles/amount', 0, 7),
    corruptDrift: slider('fx/tiles/drift', 0, 1),
    block: slider('fx/tiles/block', 150, 2000),
    glitchSize: slider('fx/tiles/size', 1, 60, times(1 / 20)),
    glitchAlpha: slider('fx/tiles/opacity', 0, 1),
    glitchJitter: slider('fx/tiles/jitter', 0, 1),
    glitchSpeed: slider('layer/speed', 0, 5),
    glitchSpeedFine: slider('layer/fine', 0, 10),
    glitchSpeedMul: slider('layer/boost', 0, 10),
    glitchSmear: slider('fx/tiles/smear', 0, 200),
    glitchSmearAngle: slider('fx/tiles/angle', 0, 360),
    glitchBaseX: slider('fx/tiles/x', -1000, 1000),
    glitchBaseY: slider('fx/tiles/y', -1000, 1000),
    clusterTiles: plain('fx/tiles/cluster'),
    corruptDistribution: { targets: ['fx/tiles/cluster'], options: { random: false, cluster: true } },
    cluCenters: slider('fx/tiles/centres', 1, 20),
    cluSpread: slider('fx/tiles/spread', 1, 300),
    spatialGap: slider('fx/tiles/gap', 0, 200),
    trailOn: plain('fx/trails/on'),
    trailLayers: slider('fx/trails/layers', 0, 8, (layers) => Math.max(layers, 1)),
    trailDepth: slider('fx/trails/depth', 0, 1),
    trailLumaKey: slider('fx/trails/key', 0, 1),
    symOn: plain('fx/symmetry/on'),
    symMode: { targets: ['fx/symmetry/mode'], options: { v: 'vertical', h: 'horizontal', hv: 'both' } },
    symPos: slider('fx/symmetry/position', 0, 1),
    clusters: plain('fx/scanlines/on'),
    clusterCount: slider('fx/scanlines/bands', 1, 50),
    clusterRadius: slider('fx/scanlines/height', 1, 120, (radius) => Math.max(4, 3 * radius)),
    scanShift: slider('fx/scanlines/shift', 0, 0.5),
    scanDrift: slider('fx/scanlines/drift', 0, 3),
    scanAlpha: slider('fx/scanlines/opacity', 0, 1),
    solarizeOn: plain('fx/solarize/on'),
    solarizeThresh: slider('fx/solarize/threshold', 0, 1),
    solarizeAmt: slider('fx/solarize/amount', 0, 1),
    solarizeR: slider('fx/solarize/red', 0, 2),
    solarizeG: slider('fx/solarize/green', 0, 2),
    solarizeB: slider('fx/solarize/blue', 0, 2),
    flowOn: plain('fx/flow/on'),
    flowStrength: slider('fx/flow/strength', 0, 20, times(FPS)),
    flowScale: slider('fx/flow/scale', 40, 200),
    flowPulse: slider('fx/flow/pulse', 0, 200, times(1 / FPS)),
    // In huff it pushes the picture outwards, despite its name.
    flowImpl: slider('fx/flow/implode', 0, 1, (amount) => 0 - amount),
  }),
);
