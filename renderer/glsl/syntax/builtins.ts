/** What the built-in functions and variables of GLSL ES 3.00 take and give. */
import { commonBase, matrixOf, shapeOf, vectorOf, type Base, type Type } from './types';

export interface BuiltIn {
  /** The base that an argument is converted to, if any. */
  takes(index: number, types: readonly Type[]): Base | undefined;
  gives(types: readonly Type[]): Type;
  /** It is no constant, even with constant arguments. */
  readonly varies?: boolean;
}

const floats: BuiltIn['takes'] = () => 'float';
const alike: BuiltIn['takes'] = (_, types) => commonBase(types);
const asGiven: BuiltIn['takes'] = () => undefined;
const coordinates: BuiltIn['takes'] = (index) => (index > 0 ? 'float' : undefined);

const first: BuiltIn['gives'] = (types) => types[0];
const last: BuiltIn['gives'] = (types) => types.at(-1);
const always = (type: string) => (): Type => type;
const sized =
  (base: Base): BuiltIn['gives'] =>
  ([type]) => {
    const shape = shapeOf(type);
    return shape && vectorOf(base, shape.size);
  };
const texel: BuiltIn['gives'] = ([sampler]) =>
  /^[iu]sampler/.test(sampler ?? '') ? `${sampler![0]}vec4` : 'vec4';
const transposed: BuiltIn['gives'] = ([type]) => {
  const shape = shapeOf(type);
  return shape?.columns ? matrixOf(shape.size, shape.columns) : undefined;
};
const outer: BuiltIn['gives'] = (types) => {
  const [column, row] = types.map(shapeOf);
  return column && row && matrixOf(row.size, column.size);
};

const FAMILIES: readonly (readonly [names: string, BuiltIn])[] = [
  [
    'radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh',
    { takes: floats, gives: first },
  ],
  [
    'pow exp log exp2 log2 sqrt inversesqrt floor ceil trunc round roundEven',
    { takes: floats, gives: first },
  ],
  ['fract mod modf mix cross normalize faceforward reflect refract', { takes: floats, gives: first }],
  ['matrixCompMult inverse', { takes: floats, gives: first }],
  ['step smoothstep', { takes: floats, gives: last }],
  ['abs sign min max clamp', { takes: alike, gives: first }],
  ['length distance dot determinant', { takes: floats, gives: always('float') }],
  [
    'lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual',
    { takes: alike, gives: sized('bool') },
  ],
  ['isnan isinf not', { takes: floats, gives: sized('bool') }],
  ['any all', { takes: asGiven, gives: always('bool') }],
  ['floatBitsToInt', { takes: floats, gives: sized('int') }],
  ['floatBitsToUint', { takes: floats, gives: sized('uint') }],
  ['intBitsToFloat uintBitsToFloat', { takes: asGiven, gives: sized('float') }],
  ['packSnorm2x16 packUnorm2x16 packHalf2x16', { takes: floats, gives: always('uint') }],
  ['unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16', { takes: () => 'uint', gives: always('vec2') }],
  ['transpose', { takes: asGiven, gives: transposed }],
  ['outerProduct', { takes: floats, gives: outer }],
  ['dFdx dFdy fwidth', { takes: floats, gives: first, varies: true }],
  ['texture textureLod textureGrad', { takes: coordinates, gives: texel, varies: true }],
  ['textureProj textureProjLod textureProjGrad', { takes: coordinates, gives: texel, varies: true }],
  [
    'texelFetch texelFetchOffset textureOffset textureLodOffset',
    { takes: asGiven, gives: texel, varies: true },
  ],
  ['textureProjOffset textureGradOffset', { takes: asGiven, gives: texel, varies: true }],
  [
    'textureSize',
    { takes: asGiven, gives: ([type]) => (type === 'sampler3D' ? 'ivec3' : 'ivec2'), varies: true },
  ],
];

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  FAMILIES.flatMap(([names, builtIn]) => names.split(' ').map((name) => [name, builtIn] as const)),
);

export const BUILT_IN_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['gl_FragCoord', 'vec4'],
  ['gl_FragDepth', 'float'],
  ['gl_FrontFacing', 'bool'],
  ['gl_PointCoord', 'vec2'],
  ['gl_Position', 'vec4'],
  ['gl_PointSize', 'float'],
  ['gl_VertexID', 'int'],
  ['gl_InstanceID', 'int'],
]);
