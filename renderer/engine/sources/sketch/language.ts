/** The functions that a sketch builds chains with, and the outputs that it sends them to. */
import { define, FUNCTIONS, KINDS, type Definition, type Input } from '../../../../shaders/sketch/functions';
import { compile, type Chain, type Link, type Plan, type Sampled } from './compile';

export const OUTPUTS = [0, 1, 2, 3] as const;

export interface Patch {
  readonly plan: Plan;
  /** Of its `out`. */
  readonly line?: number;
}

/** What is to be drawn. It is never changed, so keeping the last good one is keeping a reference. */
export interface Scene {
  readonly patches: readonly (Patch | undefined)[];
  readonly shown: number | 'all';
}

export const EMPTY_SCENE: Scene = { patches: [], shown: 0 };

export class Output implements Sampled {
  readonly label: string;
  filter: 'nearest' | 'linear' = 'nearest';
  constructor(readonly id: number) {
    this.label = `o${id}`;
  }
  getTexture(): this {
    return this;
  }
  getCurrent(): this {
    return this;
  }
  setNearest(): void {
    this.filter = 'nearest';
  }
  setLinear(): void {
    this.filter = 'linear';
  }
}

/** The outputs that the shown one depends on, in the order in which they are drawn. */
export function outputsInUse({ patches, shown }: Scene): number[] {
  const found = new Set<number>(shown === 'all' ? OUTPUTS : [shown]);
  for (const id of found) {
    for (const sampled of patches[id]?.plan.textures ?? []) {
      const texture = sampled.getTexture();
      if (texture instanceof Output) found.add(texture.id);
    }
  }
  return [...found].sort();
}

export interface Language {
  scene: Scene;
  /** Has every output draw nothing, and shows the first. */
  silence(): void;
}

interface Custom {
  readonly name?: unknown;
  readonly type?: unknown;
  readonly inputs?: readonly Input[];
  readonly glsl?: unknown;
}

/**
 * `publish` makes globals, and `lineNow` gives the sketch's line that is running. `skip` notes a mistake that
 * hydra-synth passes over, and that published sketches therefore contain.
 */
export function createLanguage(
  publish: (globals: object) => void,
  lineNow: () => number | undefined,
  skip: (why: string) => void,
): Language {
  const known = new Map<string, Definition>();
  // Extensions add to these prototypes, so each sketch has classes of its own.
  const OwnOutput = class extends Output {};
  const outputs = OUTPUTS.map((id) => new OwnOutput(id));

  function send(chain: Chain, { id }: Output): void {
    const patches = [...language.scene.patches];
    patches[id] = { plan: compile(chain, known), line: lineNow() };
    language.scene = { ...language.scene, patches };
  }

  class OwnChain implements Chain {
    readonly type = 'GlslSource';
    /** Set by the early spelling, `o0.osc()`, which needs no `out`. */
    home?: Output;
    constructor(readonly transforms: Link[]) {}
    out(output?: unknown): void {
      if (output && !(output instanceof Output)) return skip('out takes o0, o1, o2 or o3');
      send(this, (output as Output | undefined) || this.home || outputs[0]!);
    }
    glsl(): { frag: string; uniforms: object }[] {
      const { fragment, bindings, textures } = compile(this, known);
      const samplers = Object.fromEntries(textures.map((texture, index) => [`_texture${index}`, texture]));
      const numbers = bindings.flatMap(({ scalars }) =>
        scalars.map(({ given, fallback }) => given ?? fallback),
      );
      return [{ frag: fragment, uniforms: { _numbers: numbers, ...samplers } }];
    }
  }

  function add(transform: Definition): void {
    const { name } = transform;
    known.set(name, transform);
    const start = (...userArgs: unknown[]): OwnChain => new OwnChain([{ name, transform, userArgs }]);
    function startAt(this: Output, ...userArgs: unknown[]): OwnChain {
      const chain = Object.assign(start(...userArgs), { home: this });
      chain.out();
      return chain;
    }
    function extend(this: OwnChain, ...userArgs: unknown[]): OwnChain {
      this.transforms.push({ name, transform, userArgs });
      if (this.home) this.out();
      return this;
    }
    if (transform.kind !== 'src') return void Reflect.set(OwnChain.prototype, name, extend);
    Reflect.set(OwnOutput.prototype, name, startAt);
    publish({ [name]: start });
  }

  function setFunction({ name, type, inputs = [], glsl }: Custom = {}): void {
    const kind = KINDS.find((candidate) => candidate === type);
    if (!kind) return skip(`setFunction needs a type: ${KINDS.join(', ')}`);
    if (typeof name !== 'string' || !/^[a-z_]\w*$/i.test(name) || typeof glsl !== 'string')
      throw new TypeError('setFunction needs a name of letters and digits, and glsl as text');
    const names = { place: '_st', color: '_c0', other: kind === 'combine' ? '_c1' : '_c0' };
    add({ ...define(name, kind, [...inputs], glsl, names), line: lineNow() });
  }

  const language: Language = {
    scene: EMPTY_SCENE,
    silence() {
      const transform = FUNCTIONS.find(({ name }) => name === 'solid')!;
      const clear = new OwnChain([{ name: 'solid', transform, userArgs: [0, 0, 0, 0] }]);
      for (const output of outputs) send(clear, output);
      language.scene = { ...language.scene, shown: 0 };
    },
  };

  FUNCTIONS.forEach(add);
  publish({
    ...Object.fromEntries(outputs.map((output) => [output.label, output])),
    setFunction,
    render(output?: unknown) {
      if (output && !(output instanceof Output))
        throw new TypeError('render takes o0, o1, o2, o3 or nothing');
      language.scene = { ...language.scene, shown: output instanceof Output ? output.id : 'all' };
    },
  });
  return language;
}
