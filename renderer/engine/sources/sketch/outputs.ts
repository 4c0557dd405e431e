/** The pixels of `o0` to `o3`. An output has none until it is drawn, and a second set only if it is read. */
import { sameSize, type Size } from '../../../../app/model/math';
import { step, type Picture, type Snippet } from '../../../../app/model/picture';
import { NOTHING } from '../../../../shaders/lib/blend';
import type { Texture } from '../../../glsl/description';
import { handleOf } from '../../gl/context';
import type { Gpu } from '../../gl/gpu';
import type { Painter } from '../../gl/painter';
import type { RawTexture } from '../../gl/raw';
import type { Holder, Target } from '../../gl/targets';
import type { UserProgram } from '../../gl/user-program';
import { createDrawer } from '../shader/drawer';
import { Output, OUTPUTS, type Scene } from './language';

export interface Pass {
  readonly id: number;
  readonly program: UserProgram;
  readonly numbers: Float32Array;
  readonly textures: readonly (Output | RawTexture | undefined)[];
}

export interface Outputs {
  draw(passes: readonly Pass[], time: number, size: Size, painter: Painter): void;
  picture(shown: Scene['shown'], painter: Painter): Picture;
  restore(): void;
  dispose(): void;
}

/** A sketch may leave more colour than alpha, which shows over black but is no premultiplied pixel. */
const SOLID: Snippet = {
  name: 'sketch alpha',
  stage: 'combine',
  shader: 'vec4 effect(vec4 c) { return vec4(c.rgb, max(max(c.r, c.g), max(c.b, c.a))); }',
};

const BLOCKY: Snippet = {
  name: 'sketch pixels',
  stage: 'coord',
  shader: 'vec2 effect(vec2 uv) { return (floor(uv * params.size) + 0.5) / params.size; }',
};

/** Halves two pictures by dropping every other pixel, so that fine patterns look as they do in hydra-synth. */
const PAIR: Snippet = {
  name: 'sketch pair',
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) {
  vec2 place = uv * (1.0 + params.axis) + 0.5 * params.axis / params.size;
  return dot(uv, params.axis) < 0.5 ? source(place) : source2(place - params.axis);
}`,
};

const raw = ({ texture, width, height }: Target): RawTexture => ({
  handle: handleOf(texture),
  shape: '2d',
  width,
  height,
});

const sampling = (filter: Output['filter']): Texture => ({ from: 'other-deck', filter });

export function createOutputs(gpu: Gpu): Outputs {
  const pairs = OUTPUTS.map(() => ({ newer: gpu.pool.holder(), older: gpu.pool.holder() }));
  const holders = (): Holder[] => pairs.flatMap(({ newer, older }) => [newer, older]);
  let drawer = createDrawer(gpu);

  /** An output is read one drawing behind its newest, as in hydra-synth. Feedback is composed around that lag. */
  function drawOne({ id, program, numbers, textures }: Pass, time: number, target: Target): void {
    const resolution = [target.width, target.height];
    const uniforms = { time, resolution, _numbers: numbers, prevBuffer: sampling('nearest') };
    const older = (index: number): RawTexture | undefined =>
      pairs[index]!.older.target && raw(pairs[index]!.older.target);
    const bound = new Map([['prevBuffer', older(id)]]);
    textures.forEach((texture, index) => {
      const isOutput = texture instanceof Output;
      bound.set(`_texture${index}`, isOutput ? older(texture.id) : texture);
      Reflect.set(uniforms, `_texture${index}`, sampling(isOutput ? texture.filter : 'nearest'));
    });
    drawer.draw({ pass: { over: true }, program, uniforms, textures: bound, target: raw(target), face: 0 });
  }

  const isRead = (id: number, passes: readonly Pass[]): boolean =>
    passes.some(
      (pass) =>
        pass.textures.some((texture) => texture instanceof Output && texture.id === id) ||
        (pass.id === id && pass.program.uniforms.some(({ name }) => name === 'prevBuffer')),
    );

  return {
    draw(passes, time, size, painter) {
      // Feedback carries on through a change of quality.
      for (const holder of holders())
        if (holder.target && !sameSize(holder.target, size)) holder.hold(painter.draw(holder.target, size));

      for (const pass of passes) {
        const pair = pairs[pass.id]!;
        const read = isRead(pass.id, passes);
        if (read) [pair.newer, pair.older] = [pair.older, pair.newer];
        else pair.older.hold();
        if (!pair.newer.target) pair.newer.hold(gpu.pool.take(size));
        drawOne(pass, time, pair.newer.target!);
      }
    },
    picture(shown, { frame: { drawSize } }) {
      const of = (id: number): Picture => pairs[id]!.newer.target ?? NOTHING;
      if (shown === 'all') {
        const size = [drawSize.width, drawSize.height];
        const column = (top: number): Picture => step(PAIR, [of(top), of(top + 1)], { axis: [0, 1], size });
        return step(SOLID, [step(PAIR, [column(0), column(2)], { axis: [1, 0], size })]);
      }
      const picture = of(shown);
      if (picture.kind !== 'drawn') return picture;
      const solid = step(SOLID, [picture]);
      return picture.width < drawSize.width
        ? step(BLOCKY, [solid], { size: [picture.width, picture.height] })
        : solid;
    },
    restore() {
      drawer = createDrawer(gpu);
      for (const holder of holders()) holder.hold();
    },
    dispose() {
      drawer.dispose();
      for (const holder of holders()) holder.hold();
    },
  };
}
