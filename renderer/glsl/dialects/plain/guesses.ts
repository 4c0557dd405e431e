/** Uniforms that most hosts supply, known by their usual names and types. */
import type { Inputs } from '../../description';
import type { Camera } from './camera';
import type { Feed } from './feeds';
import { IDENTITY, IDENTITY_3 } from './matrices';
import { BUTTON_PARAMS, MOUSE_PARAMS, mouseAt, mouseButtons } from './mouse';
import type { Variable } from './stages';

/** uTime, u_time, iTime, fGlobalTime and _Time all come to the same. */
function bareName(name: string): string {
  return name
    .replace(/^([uifgmv]|in|v[234]|uni|uniform|osg|p3d|cc|gl)(_|(?=[A-Z]))/, '')
    .replaceAll('_', '')
    .toLowerCase();
}

/** The year, the month from 0, the day, and the seconds since midnight. */
function dateOf({ date }: Inputs): number[] {
  const seconds = 3600 * date.getHours() + 60 * date.getMinutes() + date.getSeconds();
  return [date.getFullYear(), date.getMonth(), date.getDate(), seconds + date.getMilliseconds() / 1000];
}

/** With a default or a range, a uniform of such a name is the author's own. */
const AMBIGUOUS = /^(.|width|height|delta|dt|aspect|pixelsize|frames|ticks)$/;

const SCALAR = /^(float|int|uint)$/;
const VECTOR = /^[iu]?vec[234]$/;

const GUESSES: readonly (readonly [name: RegExp, type: RegExp, feed: Feed])[] = [
  [
    /^(t|u?(global|elapsed|current|total|shader|anim|run|frame)?time(r|s|secs?|seconds)?|elapsed|seconds|clock|now)$/,
    /^float$/,
    { value: ({ time }) => time },
  ],
  [/^(millis|timems|ms)$/, SCALAR, { value: ({ time }) => 1000 * time }],
  [/^(dt|delta|deltatime|timedelta)$/, /^float$/, { value: ({ delta }) => delta }],
  [/^(frame(s|count|index|number|num)?|ticks?)$/, SCALAR, { value: ({ frame }) => frame }],
  [/^date$/, /^vec4$/, { value: dateOf }],
  [/^viewport$/, /^i?vec4$/, { value: ({ size }) => [0, 0, size.width, size.height] }],
  [
    /^(r|u?res|viewport|screen|dimensions|u?resolution|(screen|window|canvas|view|viewport|render|output)(size|res|resolution|dimensions))$/,
    VECTOR,
    { value: ({ size }) => [size.width, size.height, 1, 1] },
  ],
  [/^(screen|window|canvas|viewport)?width$/, SCALAR, { value: ({ size }) => size.width }],
  [/^(screen|window|canvas|viewport)?height$/, SCALAR, { value: ({ size }) => size.height }],
  [/^(screen)?aspect(ratio)?$/, /^float$/, { value: ({ size }) => size.width / size.height }],
  [/^(texel|pixel)size$/, /^vec2$/, { value: ({ size }) => [1 / size.width, 1 / size.height] }],
  [/^(device)?pixel(ratio|density)$/, /^float$/, { value: () => 1 }],
];

function mouseFeed({ name, type }: Variable): Feed {
  // The Book of Shaders and Shadertoy count it in pixels, and the others from 0 to 1.
  const inPixels = name === 'u_mouse' || name === 'iMouse' || !type.startsWith('vec');
  const at = (inputs: Inputs) => mouseAt(inputs, inPixels ? inputs.size : undefined);
  if (type.endsWith('2')) return { params: MOUSE_PARAMS, value: at };
  return {
    params: { ...MOUSE_PARAMS, 'mouse-down': BUTTON_PARAMS['mouse-down'] },
    value: (inputs) => [...at(inputs), ...at(inputs).map((place) => place * mouseButtons(inputs)[0]!)],
  };
}

export function guessedFeed(uniform: Variable): Feed | undefined {
  const name = bareName(uniform.name);
  const { initialiser, remark = '' } = uniform.written ?? {};
  const hasRange = initialiser !== undefined || /\d/.test(remark);
  if (uniform.length !== undefined || (hasRange && AMBIGUOUS.test(name))) return undefined;
  if (/^(m|(u?mouse|pointer|cursor|touch)(pos|position|xy)?)$/.test(name) && VECTOR.test(uniform.type)) {
    return mouseFeed(uniform);
  }
  return GUESSES.find(([names, types]) => names.test(name) && types.test(uniform.type))?.[2];
}

/** Which of a camera's matrices a mat4 is. Any other, such as the model's own, leaves things where they are. */
export function matrixRole({ name, type }: Variable): keyof Camera | undefined {
  const word = bareName(name).replace(/matrix|mat$|^mat/, '');
  const [projects, views] = [/proj|persp|^p$/.test(word), /view|camera|^m?v$/.test(word)];
  if (/normal|^n$/.test(word)) return type === 'mat3' ? 'rotation' : undefined;
  if (type !== 'mat4') return undefined;
  if (/inv/.test(word)) return projects ? 'inverseProjection' : views ? 'inverseView' : undefined;
  if ((projects && views) || /^(m?vp|wvp|pv?m?v|pvm)$/.test(word)) return 'viewProjection';
  return projects ? 'projection' : views ? 'view' : undefined;
}

const IDENTITIES = new Map(Object.entries({ mat2: [1, 0, 0, 1], mat3: IDENTITY_3, mat4: IDENTITY }));

/** More than any driver has room for. */
const MAX_MATRICES = 1024;

export function identityFeed({ type, length }: Variable): Feed | undefined {
  const identity = IDENTITIES.get(type);
  const all = identity && Array.from({ length: Math.min(length ?? 1, MAX_MATRICES) }, () => identity).flat();
  return all && { value: () => all };
}
