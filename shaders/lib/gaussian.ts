import type { Passes } from '../../app/model/effect';
import { scaleSize } from '../../app/model/math';
import { step, type Picture, type Snippet, type Uniforms } from '../../app/model/picture';
import shader from './gaussian.glsl';

const GAUSSIAN: Snippet = { name: 'gaussian', stage: 'sample', shader };

/** A wider blur than this, in texels, is done on a smaller copy, so any radius costs about the same. */
const WIDEST = 4;
const MAX_PAIRS = (3 * WIDEST) / 2;

/** Blurs with a standard deviation of `radius`, and moves by `x` and `y`, all in render pixels. */
export function gaussian(passes: Passes, picture: Picture, radius: number, x = 0, y = 0): Picture {
  const { size, drawSize } = passes.frame;
  let small = passes.draw(picture);
  const sigma = (): number => (radius * small.width) / size.width;
  // Halving one step at a time makes each bilinear read an average of all four texels.
  while (sigma() > WIDEST && small.width > 1) small = passes.draw(small, scaleSize(small, 0.5));

  // Shrinking and enlarging blur a little by themselves.
  const alreadyBlurred = small.width < drawSize.width ? 0.25 : 0;
  const uniforms = {
    ...kernel(Math.sqrt(Math.max(sigma() ** 2 - alreadyBlurred, 1e-4))),
    size: [small.width, small.height],
  };
  const across = passes.draw(step(GAUSSIAN, [small], { ...uniforms, direction: [1, 0], shift: x }), small);
  return passes.draw(step(GAUSSIAN, [across], { ...uniforms, direction: [0, 1], shift: y }), small);
}

/** One bilinear read between two texels stands for both, which halves the number of reads. */
function kernel(sigma: number): Uniforms {
  const bell = (x: number): number => Math.exp((-x * x) / (2 * sigma * sigma));
  const pairs = Math.min(MAX_PAIRS, Math.ceil((3 * sigma) / 2));
  const offsets = new Float32Array(MAX_PAIRS);
  const weights = new Float32Array(MAX_PAIRS);
  let total = 1;
  for (let pair = 0; pair < pairs; pair++) {
    const near = 2 * pair + 1;
    const weight = bell(near) + bell(near + 1);
    offsets[pair] = near + (weight > 0 ? bell(near + 1) / weight : 0);
    weights[pair] = weight;
    total += 2 * weight;
  }
  return { pairs, offsets, weights: weights.map((weight) => weight / total), centre: 1 / total };
}
