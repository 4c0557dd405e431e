/** Counts the objects that are alive on a context, and estimates their memory, whoever made them. */

export interface Tally {
  readonly objects: number;
  readonly bytes: number;
  /** A lost context takes every object with it. */
  clear(): void;
}

type Method = (...args: never[]) => unknown;

const KINDS = [
  'Texture',
  'Framebuffer',
  'Renderbuffer',
  'Buffer',
  'Program',
  'Shader',
  'VertexArray',
  'Sampler',
];

export function createTally(gl: WebGL2RenderingContext): Tally {
  const alive = new Map<unknown, number>();
  const methods = gl as unknown as Record<string, Method>;
  const bytesPerPixel: Partial<Record<number, number>> = {
    [gl.RGBA32F]: 16,
    [gl.RGBA16F]: 8,
    [gl.LUMINANCE]: 1,
    [gl.R8]: 1,
  };
  const bindings: Partial<Record<number, number>> = {
    [gl.TEXTURE_2D]: gl.TEXTURE_BINDING_2D,
    [gl.TEXTURE_2D_ARRAY]: gl.TEXTURE_BINDING_2D_ARRAY,
    [gl.TEXTURE_3D]: gl.TEXTURE_BINDING_3D,
  };

  function after<Args extends unknown[]>(name: string, note: (result: unknown, ...args: Args) => void): void {
    const original = methods[name]!.bind(gl) as unknown as (...args: Args) => unknown;
    methods[name] = ((...args: Args) => {
      const result = original(...args);
      note(result, ...args);
      return result;
    }) as unknown as Method;
  }

  /** A binding is known on this side of the GPU process, so asking for it does not wait. */
  function sized(target: number, bytes: number): void {
    const texture: unknown = bindings[target] && gl.getParameter(bindings[target]);
    if (alive.has(texture)) alive.set(texture, bytes);
  }

  for (const kind of KINDS) {
    after(`create${kind}`, (made) => made && alive.set(made, 0));
    after(`delete${kind}`, (_, made: unknown) => alive.delete(made));
  }
  after('texImage2D', (_, target: number, level: number, format: number, ...rest: unknown[]) => {
    const {
      width = 0,
      height = 0,
      displayWidth = width,
      displayHeight = height,
    } = (rest[2] ?? {}) as Record<string, number>;
    const pixels = rest.length > 3 ? Number(rest[0]) * Number(rest[1]) : displayWidth * displayHeight;
    if (level === 0) sized(target, pixels * (bytesPerPixel[format] ?? 4));
  });
  for (const [name, sides] of [
    ['texStorage2D', 2],
    ['texStorage3D', 3],
    ['texImage3D', 3],
  ] as const) {
    after(name, (_, target: number, _levels: number, format: number, ...size: number[]) =>
      sized(
        target,
        size.slice(0, sides).reduce((bytes, side) => bytes * side, bytesPerPixel[format] ?? 4),
      ),
    );
  }

  return {
    get objects() {
      return alive.size;
    },
    get bytes() {
      return [...alive.values()].reduce((sum, bytes) => sum + bytes, 0);
    },
    clear: () => alive.clear(),
  };
}
