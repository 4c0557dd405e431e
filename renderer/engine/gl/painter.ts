/** Turns pictures into pixels, in as few passes as their snippets allow. */
import type { Frame } from '../../../app/model/effect';
import { sameSize, type Size } from '../../../app/model/math';
import { step, type Drawn, type Picture, type Snippet, type Step } from '../../../app/model/picture';
import type { Input, Node } from './fuse';
import type { Pass, Programs } from './programs';
import { readable, type Pool, type Target } from './targets';

export type Destination = Pick<Pass, 'framebuffer' | 'viewport' | 'opaque'>;

/** Lasts for one frame. */
export interface Painter {
  readonly frame: Frame;
  /** The picture as a texture. A step is drawn once however often it is asked for. */
  draw(picture: Picture, size?: Size): Target;
  paint(picture: Picture, destination: Destination): void;
}

const COPY: Snippet = { name: 'copy', stage: 'combine', shader: 'vec4 effect(vec4 color) { return color; }' };

/** WebGL2 promises 16 units. Staying well below leaves the spare one alone. */
const MAX_TEXTURES = 8;

export const whole = ({ width, height }: Size): Pass['viewport'] => ({ x: 0, y: 0, width, height });

/** With `patient`, a new program is waited for. Otherwise its steps run one by one until it is ready. */
export function createPainter(programs: Programs, pool: Pool, frame: Frame, patient: boolean): Painter {
  const drawn = new Map<Picture, Target>();

  /** Pixels that the picture already has, if there are enough of them. */
  function pixelsOf(picture: Picture, size: Size): Drawn | undefined {
    if (picture.kind === 'drawn') return picture;
    const target = drawn.get(picture);
    return target && target.width >= size.width ? target : undefined;
  }

  function draw(picture: Picture, size = frame.drawSize, fused = true): Target {
    const known = pixelsOf(picture, size);
    if (known && sameSize(known, size)) return readable(known);
    const target = pool.take(size);
    paint(picture, { framebuffer: target.framebuffer, viewport: whole(size), opaque: false }, fused);
    if (!known) drawn.set(picture, target);
    return target;
  }

  function paint(picture: Picture, destination: Destination, fused = true): void {
    const size = destination.viewport;
    const nodes: Node[] = [];
    const leaves: Drawn[] = [];

    /** A texture that lines up with the destination needs no filtering, which in software is most of a read. */
    const addLeaf = (leaf: Drawn, moved: boolean): Input => {
      if (!leaves.includes(leaf)) leaves.push(leaf);
      return `${moved || !sameSize(leaf, size) ? 'texture' : 'pixel'}${leaves.indexOf(leaf)}`;
    };
    const addStep = (current: Step, movedAbove: boolean): Input => {
      const { stage } = current.snippet;
      const moved = movedAbove || stage === 'coord' || stage === 'sample';
      const inputs = current.inputs.map((input) => {
        const known = pixelsOf(input, size);
        if (known) return addLeaf(known, moved);
        const apart = !fused || stage === 'sample' || (input as Step).costly;
        return apart ? addLeaf(draw(input, size, fused), moved) : addStep(input as Step, moved);
      });
      return `step${nodes.push({ step: current, inputs }) - 1}`;
    };

    const known = pixelsOf(picture, size);
    addStep(known ? step(COPY, [known]) : (picture as Step), false);
    const plan = { nodes, textures: leaves.length };
    if (nodes.length > 1 && (leaves.length > MAX_TEXTURES || !(patient || programs.ready(plan)))) {
      return paint(picture, destination, false);
    }
    programs.run({ ...destination, plan, frame, textures: leaves.map((leaf) => readable(leaf).texture) });
  }

  return { frame, draw, paint };
}
