/** The GLSL that ISF adds to a file's two stages. */
import type { Code, Workspace } from '../../description';
import { shaderFile, tryReading, type ShaderFile } from '../../file';
import { withExtension } from '../../paths';
import { preprocess, type Unit } from '../../preprocess';
import { spell } from '../../tokens';
import { translate, uniformDeclarations } from '../../translate';

/** ISF 1's names, and MadMapper's. */
export const DEFINES = {
  vv_FragNormCoord: 'isf_FragNormCoord',
  mm_FragNormCoord: 'isf_FragNormCoord',
  vv_vertShaderInit: 'isf_vertShaderInit',
};

export const TYPES = {
  PASSINDEX: 'int',
  RENDERSIZE: 'vec2',
  TIME: 'float',
  TIMEDELTA: 'float',
  DATE: 'vec4',
  FRAMEINDEX: 'int',
};

/** Shaders that were converted from Shadertoy pass a bias too. It means nothing without mipmaps. */
const withBias = (name: string, place: string): string => `
  vec4 ${name}(sampler2D image, vec2 p) { return textureLod(image, ${place}, 0.0); }
  vec4 ${name}(sampler2D image, vec2 p, float bias) { return ${name}(image, p); }`;

const FUNCTIONS = {
  IMG_SIZE: 'vec2 IMG_SIZE(sampler2D image) { return vec2(textureSize(image, 0)); }',
  IMG_NORM_PIXEL: withBias('IMG_NORM_PIXEL', 'p'),
  IMG_PIXEL: withBias('IMG_PIXEL', 'p / vec2(textureSize(image, 0))'),
  IMG_THIS_PIXEL:
    'vec4 IMG_THIS_PIXEL(sampler2D image) { return textureLod(image, isf_FragNormCoord, 0.0); }',
  // MadMapper's surface effects read their input with these.
  MM_SHADER_NORM_PIXEL: 'vec4 MM_SHADER_NORM_PIXEL(vec2 p) { return IMG_NORM_PIXEL(inputImage, p); }',
  MM_SHADER_PIXEL: 'vec4 MM_SHADER_PIXEL(vec2 p) { return IMG_PIXEL(inputImage, p); }',
  MM_SHADER_THIS_PIXEL: 'vec4 MM_SHADER_THIS_PIXEL() { return IMG_THIS_PIXEL(inputImage); }',
  MM_SHADER_THIS_NORM_PIXEL: 'vec4 MM_SHADER_THIS_NORM_PIXEL() { return IMG_THIS_PIXEL(inputImage); }',
  IMG_THIS_NORM_PIXEL: 'vec4 IMG_THIS_NORM_PIXEL(sampler2D image) { return IMG_THIS_PIXEL(image); }',
};

const FRAGMENT = {
  isf_FragNormCoord: 'in vec2 isf_FragNormCoord;',
  isf_FragCoord: 'vec2 isf_FragCoord = floor(gl_FragCoord.xy);',
  gl_TexCoord: 'vec4 gl_TexCoord[1] = vec4[1](vec4(isf_FragNormCoord, 0, 1));',
};

const VERTEX = {
  isf_corner: 'layout(location = 0) in vec2 isf_corner;',
  isf_FragNormCoord: 'out vec2 isf_FragNormCoord;',
  isf_vertShaderInit: `void isf_vertShaderInit() {
    gl_Position = vec4(isf_corner, 0, 1);
    isf_FragNormCoord = 0.5 * isf_corner + 0.5;
  }`,
  ftransform: 'vec4 ftransform() { return vec4(isf_corner, 0, 1); }',
};

/** What the first hosts declared beside each image, which some shaders read. */
function imageFacts(image: string): [string, string][] {
  const size = `vec2(textureSize(${image}, 0))`;
  return [
    [`_${image}_imgSize`, `vec2 _${image}_imgSize = ${size};`],
    [`_${image}_imgRect`, `vec4 _${image}_imgRect = vec4(0, 0, ${size});`],
    [`_${image}_flip`, `bool _${image}_flip = false;`],
  ];
}

/** A program does not link while an input of the fragment stage is missing. A `vec2` is given the place. */
function plainVertex({ globals }: Unit): string {
  const varyings = globals.filter(
    ({ storage, name }) => (storage === 'varying' || storage === 'in') && name !== 'isf_FragNormCoord',
  );
  const places = varyings.filter(({ type, length }) => type === 'vec2' && !length);
  return `${varyings.map(({ type, name, length }) => `out ${type} ${name}${length ? `[${spell(length)}]` : ''};`).join('\n')}
    void main() { isf_vertShaderInit(); ${places.map(({ name }) => `${name} = isf_FragNormCoord;`).join('\n')} }`;
}

async function vertexFile({ path }: ShaderFile, workspace: Workspace): Promise<ShaderFile | undefined> {
  for (const candidate of ['.vs', '.vert', '.vsh'].map((extension) => withExtension(path, extension))) {
    const text = candidate === path ? undefined : await tryReading(candidate, workspace);
    if (text?.trim()) return shaderFile(candidate, text, workspace.rules);
  }
  return undefined;
}

/** Takes the types of the inputs, images and buffers by their names. */
export async function stagesOf(
  file: ShaderFile,
  unit: Unit,
  types: Readonly<Record<string, string>>,
  workspace: Workspace,
): Promise<{ vertex: Code; fragment: Code; ownVertex: boolean }> {
  const images = Object.keys(types).filter((name) => types[name] === 'sampler2D');
  const uniforms = {
    ...uniformDeclarations({ ...types, ...TYPES }),
    ...Object.fromEntries(images.flatMap(imageFacts)),
  };
  const own = await vertexFile(file, workspace);
  const vertex = await preprocess([own ?? plainVertex(unit)], workspace, DEFINES);
  return {
    vertex: translate(vertex, { stage: 'vertex', provided: { ...uniforms, ...VERTEX, ...FUNCTIONS } }),
    fragment: translate(unit, { stage: 'fragment', provided: { ...uniforms, ...FRAGMENT, ...FUNCTIONS } }),
    ownVertex: own !== undefined,
  };
}
