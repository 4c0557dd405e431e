/** A program from someone else's code: compiled in the background, with errors at their own lines, and freed. */
import { InputError } from '../../../app/model/errors';
import { fileName } from '../../../app/model/file-names';
import type { Code, TextureShape } from '../../glsl/description';

export interface UniformSlot {
  readonly name: string;
  /** Given for a sampler, whose value is a texture unit. */
  readonly shape?: TextureShape;
  set(value: number | boolean | ArrayLike<number>): void;
}

export interface UserProgram {
  readonly program: WebGLProgram;
  readonly uniforms: readonly UniformSlot[];
  readonly attributes: readonly { readonly name: string; readonly location: number }[];
}

const POLL_MS = 4;
const MAX_ERRORS = 3;

export async function compileProgram(
  gl: WebGL2RenderingContext,
  vertex: Code,
  fragment: Code,
): Promise<UserProgram> {
  const program = gl.createProgram();
  const stages = (
    [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ] as const
  ).map(([type, code]) => {
    const shader = gl.createShader(type);
    if (!shader) throw new InputError('The graphics driver has stopped.');
    gl.shaderSource(shader, code.text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    // It lives on for as long as the program does.
    gl.deleteShader(shader);
    return { shader, code };
  });
  gl.linkProgram(program);

  const parallel = gl.getExtension('KHR_parallel_shader_compile');
  while (parallel && gl.getProgramParameter(program, parallel.COMPLETION_STATUS_KHR) === false)
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return inspect(gl, program);

  const failed = stages.find(({ shader }) => !gl.getShaderParameter(shader, gl.COMPILE_STATUS));
  const log = failed ? gl.getShaderInfoLog(failed.shader) : gl.getProgramInfoLog(program);
  gl.deleteProgram(program);
  throw explain(log ?? '', failed?.code ?? fragment);
}

function explain(log: string, { origins }: Code): InputError {
  const lines = log
    .replaceAll('\0', '')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('WARNING'));
  const errors = lines.slice(0, MAX_ERRORS).map((line) => {
    const [, number, text = line] = /^ERROR: \d+:(-?\d+|\?) ?: (.*)$/.exec(line) ?? [];
    return { origin: origins[Number(number) - 1], text: text.replace(/^'' : /, '').trim() };
  });
  const file = origins.findLast(Boolean)?.file ?? 'The shader';
  // Once the user's own line is known, what follows from it in our code is only noise.
  const told = (errors[0]?.origin ? errors.filter(({ origin }) => origin) : errors).map(
    ({ origin, text }) => {
      const place =
        origin && [fileName(origin.file), origin.part, `line ${origin.line}`].filter(Boolean).join(', ');
      return `${place ?? fileName(file)}: ${text}`;
    },
  );
  const first = errors.find(({ origin }) => origin)?.origin;
  return new InputError(
    [...new Set(told)].join('\n') || 'The shader does not compile, and the driver does not say why.',
    first?.line,
    first?.file,
  );
}

function inspect(gl: WebGL2RenderingContext, program: WebGLProgram): UserProgram {
  const listed = (count: GLenum, get: (index: number) => WebGLActiveInfo | null): WebGLActiveInfo[] =>
    Array.from({ length: gl.getProgramParameter(program, count) as number }, (_, index) => get(index)!);
  const attributes = listed(gl.ACTIVE_ATTRIBUTES, (index) => gl.getActiveAttrib(program, index))
    .map(({ name }) => ({ name, location: gl.getAttribLocation(program, name) }))
    .filter(({ location }) => location >= 0);
  const uniforms = listed(gl.ACTIVE_UNIFORMS, (index) => gl.getActiveUniform(program, index)).flatMap(
    (info) => slotsOf(gl, program, info),
  );
  return { program, uniforms, attributes };
}

type Setter = [width: number, send: (location: WebGLUniformLocation | null, data: number[]) => void];

function setters(gl: WebGL2RenderingContext): Partial<Record<GLenum, Setter>> {
  const vectors = (kind: 'f' | 'i' | 'ui', types: GLenum[]) =>
    types.map((type, index): [GLenum, Setter] => [
      type,
      [index + 1, (at, data) => gl[`uniform${(index + 1) as 1}${kind}v`](at, data)],
    ]);
  const matrices = [gl.FLOAT_MAT2, gl.FLOAT_MAT3, gl.FLOAT_MAT4].map((type, index): [GLenum, Setter] => [
    type,
    [(index + 2) ** 2, (at, data) => gl[`uniformMatrix${(index + 2) as 2}fv`](at, false, data)],
  ]);
  return Object.fromEntries([
    ...vectors('f', [gl.FLOAT, gl.FLOAT_VEC2, gl.FLOAT_VEC3, gl.FLOAT_VEC4]),
    ...vectors('f', [gl.BOOL, gl.BOOL_VEC2, gl.BOOL_VEC3, gl.BOOL_VEC4]),
    ...vectors('i', [gl.INT, gl.INT_VEC2, gl.INT_VEC3, gl.INT_VEC4]),
    ...vectors('ui', [gl.UNSIGNED_INT, gl.UNSIGNED_INT_VEC2, gl.UNSIGNED_INT_VEC3, gl.UNSIGNED_INT_VEC4]),
    ...matrices,
  ]);
}

function slotsOf(
  gl: WebGL2RenderingContext,
  program: WebGLProgram,
  { name: listed, type, size }: WebGLActiveInfo,
): UniformSlot[] {
  const name = listed.replace(/\[0\]$/, '');
  const shape = (
    { [gl.SAMPLER_2D]: '2d', [gl.SAMPLER_CUBE]: 'cube', [gl.SAMPLER_3D]: '3d' } as Partial<
      Record<GLenum, TextureShape>
    >
  )[type];
  if (shape) {
    return Array.from({ length: size }, (_, index) => {
      const element = index === 0 ? name : `${name}[${index}]`;
      const location = gl.getUniformLocation(program, element);
      return { name: element, shape, set: (unit) => gl.uniform1i(location, Number(unit)) };
    });
  }
  const [width, send] = setters(gl)[type] ?? [];
  if (!width || !send) return [];
  const location = gl.getUniformLocation(program, listed);
  // Shaders declare the same uniform as float or vec2, vec2 or vec3, so a value is cut or padded to fit.
  const fitted = (value: ArrayLike<number>): number[] =>
    Array.from({ length: width * size }, (_, index) => value[index] ?? 0);
  return [
    { name, set: (value) => send(location, fitted(typeof value === 'object' ? value : [Number(value)])) },
  ];
}
