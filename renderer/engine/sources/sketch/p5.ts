/** `P5`, a p5.js instance with a canvas of its own. The library is LGPL, so it stays a file apart, loaded on demand. */
import { InputError } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import type { ExtensionFactory } from './extension';

interface Instance {
  setup(): void;
  draw(): void;
  createCanvas(width: number, height: number, mode: string): void;
  remove(): void;
}

type Library = new (start: (instance: Instance) => void) => Instance;

export const createP5: ExtensionFactory = ({ size }, path, { globals }) => {
  const instances = new Set<Instance>();
  let earlier: Instance[] = [];
  let loaded = false;

  async function load(): Promise<Library> {
    const script = globals.document.createElement('script');
    script.src = new URL('p5.js', location.href).href;
    const arrived = await new Promise((resolve) => {
      script.onload = () => resolve(true);
      script.onerror = () => resolve(false);
      globals.document.head.append(script);
    });
    if (!arrived)
      throw new InputError(`${fileName(path)} needs p5.js, which is not part of this installation.`);
    return Reflect.get(globals, 'p5') as Library;
  }

  const wrap = (Base: Library) =>
    class extends Base {
      constructor({ width = size.width, height = size.height, mode = 'P2D' } = {}) {
        super((own) => {
          own.setup = () => own.createCanvas(width, height, mode.toLowerCase());
          own.draw = () => {};
        });
        instances.add(this);
      }
      // There is no page to show it on. It is seen through `s0.init`.
      show(): void {}
      hide(): void {}
    };

  return {
    globals: {},
    async beforeRun(code) {
      earlier = [...instances];
      if (loaded || !/\bnew\s+[pP]5\b/.test(code)) return;
      Object.assign(globals, { P5: wrap(await load()) });
      loaded = true;
    },
    afterRun() {
      for (const instance of earlier.splice(0)) if (instances.delete(instance)) instance.remove();
    },
    dispose: () => instances.clear(),
  };
};
