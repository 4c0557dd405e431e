/** Highlighting and completion. */
import { completeAnyWord, completeFromList, type Completion } from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import { javascript } from '@codemirror/legacy-modes/mode/javascript';
import { EditorState, type Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { completeSketch } from './sketch-words';

export type Language = 'glsl' | 'js' | 'sketch';

const words = (text: string): string[] => text.trim().split(/\s+/);

const KEYWORDS = words(
  'break case const continue default discard do else for highp if in inout layout lowp mediump out precision return struct switch uniform varying attribute while',
);
const TYPES = words(
  'void bool int uint float vec2 vec3 vec4 ivec2 ivec3 ivec4 uvec2 uvec3 uvec4 bvec2 bvec3 bvec4 mat2 mat3 mat4 sampler2D sampler3D samplerCube',
);
const FUNCTIONS = words(`
  abs acos all any asin atan ceil clamp cos cosh cross degrees determinant dFdx dFdy distance dot equal exp exp2
  faceforward floor fract fwidth greaterThan inverse inversesqrt isnan length lessThan log log2 max min mix mod modf
  normalize not pow radians reflect refract round sign sin sinh smoothstep sqrt step tan tanh texelFetch texture
  textureGrad textureLod textureSize transpose trunc`);

const BY_DIALECT = {
  GLSL: 'gl_FragCoord gl_FragColor gl_Position gl_PointSize gl_PointCoord',
  Shadertoy:
    'iResolution iTime iTimeDelta iFrame iFrameRate iMouse iDate iSampleRate iChannel0 iChannel1 iChannel2 iChannel3 iChannelResolution iChannelTime',
  ISF: 'RENDERSIZE TIME TIMEDELTA DATE FRAMEINDEX PASSINDEX isf_FragNormCoord IMG_PIXEL IMG_NORM_PIXEL IMG_THIS_PIXEL IMG_SIZE',
  VEDA: 'time resolution mouse backbuffer samples spectrum volume midi note camera key gamepad vertexId vertexCount',
  glslViewer:
    'u_time u_delta u_frame u_resolution u_mouse u_date u_tex0 u_buffer0 u_doubleBuffer0 u_scene u_camera u_light',
  vizcore: 'u_amplitude u_bass u_mid u_high u_beat u_beat_pulse u_onset u_kick u_snare u_hihat u_bpm u_fft',
};

const offer = (type: string, labels: readonly string[], detail?: string): Completion[] =>
  labels.map((label) => ({ label, type, detail }));
const table = (names: readonly string[]): Record<string, true> =>
  Object.fromEntries(names.map((name) => [name, true]));

const GLSL_COMPLETIONS = [
  ...offer('keyword', KEYWORDS),
  ...offer('type', TYPES),
  ...offer('function', FUNCTIONS),
  ...Object.entries(BY_DIALECT).flatMap(([dialect, names]) => offer('variable', words(names), dialect)),
];

const glsl = clike({
  name: 'glsl',
  keywords: table(KEYWORDS),
  types: table(TYPES),
  builtin: table(FUNCTIONS),
  blockKeywords: table(words('do else for if struct switch while')),
  atoms: table([...Object.values(BY_DIALECT).flatMap(words), 'true', 'false']),
  hooks: { '#': (stream: { eatWhile(pattern: RegExp): boolean }) => (stream.eatWhile(/\w/), 'meta') },
});

const COLORS = HighlightStyle.define([
  { tag: [tags.keyword, tags.meta], color: '#c9b4ff' },
  { tag: [tags.typeName, tags.propertyName], color: '#6fd7fa' },
  { tag: tags.standard(tags.variableName), color: '#7ee8b0' },
  { tag: [tags.number, tags.atom, tags.bool], color: '#ffb46b' },
  { tag: tags.string, color: '#e9dc8a' },
  { tag: tags.comment, color: 'var(--quiet)' },
]);

/** Any word in the text is offered too, which covers its own functions and uniforms. */
export function supportFor(language: Language): Extension {
  const builtIn =
    language === 'sketch' ? completeSketch : completeFromList(language === 'glsl' ? GLSL_COMPLETIONS : []);
  return [
    StreamLanguage.define(language === 'glsl' ? glsl : javascript),
    syntaxHighlighting(COLORS),
    EditorState.languageData.of(() => [{ autocomplete: builtIn }, { autocomplete: completeAnyWord }]),
  ];
}
