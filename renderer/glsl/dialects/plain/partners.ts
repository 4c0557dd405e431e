/** The other half of a program, for a shader that comes alone. */
import type { Code } from '../../description';
import { meaningOf, widthOf, type Meaning } from './attributes';
import type { Variable } from './stages';

function ownCode(...lines: string[]): Code {
  const all = ['#version 300 es', 'precision highp float;', ...lines];
  return { text: all.join('\n'), origins: all.map(() => undefined) };
}

type Expressions = Partial<Record<Meaning, string>>;

/** Each varying gets the vec4 for its meaning, cut to its type. One with no meaning gets the place on the surface. */
function vertexShader(
  varyings: readonly Variable[],
  head: string[],
  place: string,
  given: Expressions,
): Code {
  const assignment = ({ name, type, length }: Variable) => {
    const meaning = meaningOf(name) ?? (type === 'vec2' ? 'uv' : type === 'vec3' ? 'position' : 'color');
    const value = `${type}(${(widthOf(type) && given[meaning]) ?? '1'})`;
    return length === undefined
      ? `  ${name} = ${value};`
      : `  for (int i = 0; i < ${length}; i++) ${name}[i] = ${value};`;
  };
  const declaration = ({ name, type, length, flat }: Variable) =>
    `${flat ? 'flat ' : ''}out ${type} ${name}${length === undefined ? '' : `[${length}]`};`;
  return ownCode(
    ...head,
    ...varyings.map(declaration),
    'void main() {',
    `  gl_Position = ${place};`,
    ...varyings.map(assignment),
    '}',
  );
}

/** Covers the target. `position` is what a varying that is named as one gets, in terms of `md_corner`. */
export function screenVertex(varyings: readonly Variable[], position = 'md_corner', ...head: string[]): Code {
  const inputs = ['layout(location = 0) in vec2 md_corner;', ...head];
  return vertexShader(varyings, inputs, 'vec4(md_corner, 0.0, 1.0)', {
    position: `vec4(${position}, 0.0, 1.0)`,
    uv: 'vec4(md_corner * 0.5 + 0.5, 0.0, 1.0)',
    color: 'vec4(1.0)',
    normal: 'vec4(0.0, 0.0, 1.0, 0.0)',
    tangent: 'vec4(1.0, 0.0, 0.0, 1.0)',
  });
}

export const MESH_ATTRIBUTES: readonly Variable[] = ['position', 'uv', 'color', 'normal', 'tangent'].map(
  (meaning) => ({ name: `md_${meaning}`, type: 'vec4' }),
);

/** Draws a mesh that has `MESH_ATTRIBUTES`, through the matrix `md_camera`. */
export function meshVertex(varyings: readonly Variable[]): Code {
  const head = [...MESH_ATTRIBUTES.map(({ name }) => `in vec4 ${name};`), 'uniform mat4 md_camera;'];
  const given = Object.fromEntries(MESH_ATTRIBUTES.map(({ name }) => [meaningOf(name)!, name]));
  return vertexShader(varyings, head, 'md_camera * md_position', given);
}

/** Writes one expression, which may read the varyings. */
export function paint(expression: string, ...varyings: Variable[]): Code {
  return ownCode(
    ...varyings.map(({ name, type, flat }) => `${flat ? 'flat ' : ''}in ${type} ${name};`),
    'out vec4 md_color;',
    `void main() { md_color = ${expression}; }`,
  );
}

/** Shows the most telling of what a vertex shader hands on. */
export function showingFragment(varyings: readonly Variable[]): Code {
  const find = (meaning: Meaning) =>
    varyings.find(({ name, type, length }) => meaningOf(name) === meaning && !length && /^vec/.test(type));
  const shown = find('color') ?? find('normal') ?? find('uv') ?? find('position');
  if (!shown) return paint('vec4(1.0)');
  const { name, type } = shown;
  const levels = ['color', 'uv'].includes(meaningOf(name)!) ? name : `${name} * 0.5 + 0.5`;
  return paint(`vec4(${levels}${{ vec2: ', 0.5, 1.0', vec3: ', 1.0' }[type] ?? ''})`, shown);
}
