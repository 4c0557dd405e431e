/** Draws a sketch's scene. A new scene takes over only when all the programs that it needs are ready. */
import type { InputError } from '../../../../app/model/errors';
import type { Size } from '../../../../app/model/math';
import type { Picture } from '../../../../app/model/picture';
import type { Gpu } from '../../gl/gpu';
import type { Painter } from '../../gl/painter';
import type { Feed } from '../source';
import type { Inputs } from './inputs';
import { EMPTY_SCENE, Output, outputsInUse, type Scene } from './language';
import { numbersOf, type Props } from './numbers';
import { createOutputs, type Pass } from './outputs';
import { createPrograms, type Compilation } from './programs';

export interface Screen {
  readonly scene: Scene;
  /** Resolves when the scene's programs have compiled or failed. Gives the first failure. */
  compile(scene: Scene): Promise<InputError | undefined>;
  /** Shows the scene from now on, if it is ready. Gives the reason if it never will be. */
  offer(scene: Scene): InputError | undefined;
  draw(props: Props, size: Size, painter: Painter, feed: Feed): void;
  picture(painter: Painter): Picture;
  restore(): void;
  dispose(): void;
}

export function createScreen(
  gpu: Gpu,
  path: string,
  inputs: Inputs,
  onThrow: (thrown: unknown) => void,
): Screen {
  const programs = createPrograms(gpu.gl, path);
  const outputs = createOutputs(gpu);
  let playing = EMPTY_SCENE;

  const compilationsFor = (scene: Scene): Compilation[] =>
    outputsInUse(scene).flatMap((id) => (scene.patches[id] ? programs.of(scene.patches[id]) : []));

  return {
    get scene() {
      return playing;
    },
    async compile(scene) {
      const compilations = compilationsFor(scene);
      await Promise.all(compilations.map(({ done }) => done));
      return compilations.find(({ failure }) => failure)?.failure;
    },
    offer(scene) {
      if (scene === playing) return undefined;
      const compilations = compilationsFor(scene);
      if (compilations.every(({ program }) => program)) playing = scene;
      return compilations.find(({ failure }) => failure)?.failure;
    },
    draw(props, size, painter, feed) {
      const inUse = outputsInUse(playing);
      const passes = playing.patches.flatMap((patch, id): Pass | [] => {
        if (!patch) return [];
        // The arguments of an unseen output still run, since sketches keep count in them.
        const numbers = numbersOf(patch.plan, props, inUse.includes(id) ? onThrow : () => {});
        const program = inUse.includes(id) && programs.of(patch).program;
        if (!program) return [];
        const textures = patch.plan.textures.map((sampled) => {
          const texture = sampled.getTexture();
          return texture instanceof Output ? texture : inputs.resolve(texture, painter, feed);
        });
        return { id, program, numbers, textures };
      });
      outputs.draw(passes, props.time, size, painter);
    },
    picture: (painter) => outputs.picture(playing.shown, painter),
    restore() {
      programs.forget();
      outputs.restore();
    },
    dispose() {
      programs.dispose();
      outputs.dispose();
    },
  };
}
