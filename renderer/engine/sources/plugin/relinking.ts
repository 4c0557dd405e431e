/** Many WebGL plugins compile their shaders anew for every frame. They are given last frame's program instead. */

const TAKE_A_PROGRAM = [
  'useProgram',
  'validateProgram',
  'getProgramParameter',
  'getProgramInfoLog',
  'getAttribLocation',
  'getUniformLocation',
  'getUniform',
  'getActiveAttrib',
  'getActiveUniform',
  'getActiveUniforms',
  'getUniformIndices',
  'getUniformBlockIndex',
  'getActiveUniformBlockName',
  'getActiveUniformBlockParameter',
  'uniformBlockBinding',
  'getFragDataLocation',
];

/** Settings that change what linking gives. */
const BEFORE_LINKING = ['bindAttribLocation', 'transformFeedbackVaryings'];

type Method = (first: object, ...rest: unknown[]) => unknown;

/** Changes the context's own methods. Gives a function to call before each frame. */
export function reusePrograms(gl: WebGLRenderingContext): () => void {
  const real = Object.getPrototypeOf(gl) as WebGLRenderingContext;
  const standIns = new WeakMap<WebGLProgram, WebGLProgram>();
  const settings = new WeakMap<WebGLProgram, string>();
  const uncompiled = new WeakSet<WebGLShader>();
  let before = { programs: new Map<string, WebGLProgram[]>(), sources: new Set<string | null>() };
  let current: typeof before = { programs: new Map(), sources: new Set() };

  function wrap(names: readonly string[], wrapper: (method: Method) => Method): void {
    const methods = gl as unknown as Record<string, Method>;
    for (const name of names) if (name in gl) methods[name] = wrapper(methods[name]!.bind(gl));
  }
  wrap(
    TAKE_A_PROGRAM,
    (method) =>
      (program, ...rest) =>
        method(standIns.get(program) ?? program, ...rest),
  );
  wrap(BEFORE_LINKING, (method) => (program, ...rest) => {
    settings.set(program, `${settings.get(program)} ${rest.join()}`);
    return method(program, ...rest);
  });

  gl.compileShader = (shader) => {
    if (before.sources.has(gl.getShaderSource(shader))) return void uncompiled.add(shader);
    uncompiled.delete(shader);
    real.compileShader.call(gl, shader);
  };
  gl.getShaderParameter = (shader, name) =>
    (name === gl.COMPILE_STATUS && uncompiled.has(shader)) || real.getShaderParameter.call(gl, shader, name);

  gl.linkProgram = (program) => {
    const shaders = gl.getAttachedShaders(program) ?? [];
    const sources = shaders.map((shader) => gl.getShaderSource(shader));
    const key = [settings.get(program), ...sources].join('\0');
    const linked = before.programs.get(key)?.shift() ?? program;
    standIns.set(program, linked);
    if (linked === program) {
      for (const shader of shaders) if (uncompiled.delete(shader)) real.compileShader.call(gl, shader);
      real.linkProgram.call(gl, program);
      if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return;
    }
    current.programs.set(key, [...(current.programs.get(key) ?? []), linked]);
    for (const source of sources) current.sources.add(source);
  };

  // One that the next frame may want is left to the garbage collector.
  gl.deleteProgram = (program) => {
    const kept = [before, current].flatMap(({ programs }) => [...programs.values()].flat());
    if (!kept.includes(program!)) real.deleteProgram.call(gl, program);
  };

  return () => void ([before, current] = [current, { programs: new Map(), sources: new Set() }]);
}
