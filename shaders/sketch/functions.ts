/**
 * The functions of the sketch language. One entry gives a function its JavaScript, its GLSL and its completion.
 * A body reads the place as `p`, the colour as `c`, and the texture that it was given as `other`.
 */

/** Named as `setFunction` names them. */
export const KINDS = ['src', 'coord', 'color', 'combine', 'combineCoord'] as const;
export type Kind = (typeof KINDS)[number];

export interface Input {
  readonly name: string;
  readonly type: string;
  readonly default?: unknown;
}

export interface Definition {
  readonly name: string;
  readonly kind: Kind;
  /** The first of a `combine` or a `combineCoord` is its texture. */
  readonly inputs: readonly Input[];
  /** A whole function of GLSL ES 1.00, which is what extensions are written in. */
  readonly glsl: string;
  /** For when no argument varies over the picture: `helper` takes numbers that are worked out once a frame. */
  readonly shortcuts?: readonly Shortcut[];
  /** Where a sketch defined it. */
  readonly line?: number;
}

export interface Shortcut {
  /** The most arguments that a call may have to take it. */
  readonly upTo?: number;
  readonly helper: string;
  readonly count: number;
  numbers(args: number[], time: number): number[];
}

export function define(
  name: string,
  kind: Kind,
  own: readonly Input[],
  body: string,
  { place, color, other } = { place: 'p', color: 'c', other: 'other' },
): Definition {
  const first = kind === 'color' || kind === 'combine' ? `vec4 ${color}` : `vec2 ${place}`;
  const inputs = kind.startsWith('combine') ? [{ name: other, type: 'vec4' }, ...own] : own;
  const list = [first, ...inputs.map((input) => `${input.type} ${input.name}`)].join(', ');
  return { name, kind, inputs, glsl: `${moves(kind) ? 'vec2' : 'vec4'} ${name}(${list}) {\n${body}\n}` };
}

export const moves = (kind: Kind): boolean => kind === 'coord' || kind === 'combineCoord';

const ofKind =
  (kind: Kind) =>
  (name: string, defaults: Record<string, number>, body: string, ...shortcuts: Shortcut[]): Definition => {
    const inputs = Object.entries(defaults).map(([key, to]) => ({ name: key, type: 'float', default: to }));
    return { ...define(name, kind, inputs, body.includes('return') ? body : `return ${body};`), shortcuts };
  };

const source = ofKind('src');
const geometry = ofKind('coord');
const color = ofKind('color');
const blend = ofKind('combine');
const modulator = ofKind('combineCoord');

/** Wrapped here, in double precision, the phase is still smooth at the end of the night. */
const wave = ([frequency = 0, sync = 0]: number[], time: number): number[] => [
  frequency,
  (time * sync * frequency) % (2 * Math.PI),
];

const SOURCES = [
  source(
    'osc',
    { frequency: 60, sync: 0.1, offset: 0 },
    '_stripes(p, frequency, time * sync * frequency, cos(offset), sin(offset))',
    { upTo: 2, helper: '_bars', count: 2, numbers: wave },
    {
      helper: '_stripes',
      count: 4,
      numbers(args, time) {
        // With no stripes, there is nothing for the colours to be offset along.
        const offset = args[0] ? args[2]! : 0;
        return [...wave(args, time), Math.cos(offset), Math.sin(offset)];
      },
    },
  ),
  source('noise', { scale: 10, offset: 0.1 }, '_grey(_noise(vec3(scale * p, time * offset)))'),
  source(
    'voronoi',
    { scale: 5, speed: 0.3, blending: 0.3 },
    `vec2 cell = floor(p * scale), within = p * scale - cell;
    vec3 nearest = vec3(0.0, 0.0, 100.0);
    for (int row = -1; row < 2; row++) for (int column = -1; column < 2; column++) {
      vec2 away = vec2(column, row), seed = _wanderer(cell + away, time * speed), gap = away + seed - within;
      float squared = dot(gap, gap);
      nearest = squared < nearest.z ? vec3(seed, squared) : nearest;
    }
    return _grey((0.3 * nearest.x + 0.6 * nearest.y) * (1.0 - blending * sqrt(nearest.z)));`,
  ),
  source(
    'shape',
    { sides: 3, radius: 0.3, smoothing: 0.01 },
    `vec2 ray = 2.0 * p - 1.0;
    float wedge = _TURN / sides, bearing = atan(ray.x, ray.y) + 0.5 * _TURN;
    float reach = length(ray) * cos(bearing - wedge * floor(bearing / wedge + 0.5));
    return _grey(1.0 - _ramp(radius, radius + smoothing + 1e-7, reach));`,
  ),
  source('gradient', { speed: 0 }, 'vec4(p.x, p.y, sin(speed * time), 1.0)'),
  source('solid', { r: 0, g: 0, b: 0, a: 1 }, 'vec4(r, g, b, a)'),
  define('src', 'src', [{ name: 'tex', type: 'sampler2D' }], 'return texture2D(tex, fract(p));'),
  source('prev', {}, 'texture2D(prevBuffer, fract(p))'),
];

const GEOMETRY = [
  geometry('rotate', { angle: 10, speed: 0 }, '_turn(p, angle + time * speed)', {
    helper: '_spin',
    count: 2,
    numbers: ([angle = 0, speed = 0], time) => [
      Math.cos(angle + time * speed),
      Math.sin(angle + time * speed),
    ],
  }),
  geometry(
    'scale',
    { amount: 1.5, xMult: 1, yMult: 1, offsetX: 0.5, offsetY: 0.5 },
    '_zoom(p, amount * vec2(xMult, yMult), vec2(offsetX, offsetY))',
  ),
  geometry('pixelate', { pixelX: 20, pixelY: 20 }, '_snap(p, vec2(pixelX, pixelY))'),
  geometry(
    'repeat',
    { repeatX: 3, repeatY: 3, offsetX: 0, offsetY: 0 },
    'fract(_stagger(p * vec2(repeatX, repeatY), offsetX, offsetY))',
  ),
  geometry('repeatX', { reps: 3, offset: 0 }, 'fract(vec2(p.x * reps, p.y + offset * _odd(p.x * reps)))'),
  geometry('repeatY', { reps: 3, offset: 0 }, 'fract(vec2(p.x + offset * _odd(p.y * reps), p.y * reps))'),
  geometry('kaleid', { nSides: 4 }, '_fold(p, nSides, 0.0)'),
  geometry(
    'scroll',
    { scrollX: 0.5, scrollY: 0.5, speedX: 0, speedY: 0 },
    'fract(p + (vec2(scrollX, scrollY) + vec2(speedX, speedY) * time))',
  ),
  geometry('scrollX', { scrollX: 0.5, speed: 0 }, 'fract(p + vec2(scrollX + speed * time, 0.0))'),
  geometry('scrollY', { scrollY: 0.5, speed: 0 }, 'fract(p + vec2(0.0, scrollY + speed * time))'),
];

const MODULATORS = [
  modulator('modulate', { amount: 0.1 }, 'p + amount * other.rg'),
  modulator(
    'modulateRepeat',
    { repeatX: 3, repeatY: 3, offsetX: 0.5, offsetY: 0.5 },
    'fract(p * vec2(repeatX, repeatY) + other.rg * vec2(offsetX, offsetY))',
  ),
  modulator('modulateRepeatX', { reps: 3, offset: 0.5 }, 'fract(vec2(p.x * reps, p.y + offset * other.r))'),
  // It repeats across, whatever its name says, and sketches are composed around that.
  modulator('modulateRepeatY', { reps: 3, offset: 0.5 }, 'fract(vec2(p.x * reps + offset * other.r, p.y))'),
  modulator('modulateKaleid', { nSides: 4 }, '_fold(p, nSides, other.r)'),
  modulator(
    'modulateScrollX',
    { scrollX: 0.5, speed: 0 },
    'fract(p + vec2(scrollX * other.r + speed * time, 0.0))',
  ),
  modulator(
    'modulateScrollY',
    { scrollY: 0.5, speed: 0 },
    'fract(p + vec2(0.0, scrollY * other.r + speed * time))',
  ),
  modulator('modulateScale', { multiple: 1, offset: 1 }, '_zoom(p, other.rg * multiple + offset, vec2(0.5))'),
  modulator('modulatePixelate', { multiple: 10, offset: 3 }, '_snap(p, other.rg * multiple + offset)'),
  modulator('modulateRotate', { multiple: 1, offset: 0 }, '_turn(p, other.r * multiple + offset)'),
  modulator('modulateHue', { amount: 1 }, 'p + amount * (other.gb - other.rg) / resolution'),
];

const COLORS = [
  color(
    'posterize',
    { bins: 3, gamma: 0.6 },
    'vec4(pow(floor(bins * pow(c.rgb, vec3(gamma))) / bins, vec3(1.0 / gamma)), c.a)',
  ),
  color('shift', { r: 0.5, g: 0, b: 0, a: 0 }, 'c + fract(vec4(r, g, b, a))'),
  color('invert', { amount: 1 }, 'vec4(mix(c.rgb, 1.0 - c.rgb, amount), c.a)'),
  color('contrast', { amount: 1.6 }, 'vec4(0.5 + amount * (c.rgb - 0.5), c.a)'),
  color('brightness', { amount: 0.4 }, 'vec4(c.rgb + amount, c.a)'),
  color('luma', { threshold: 0.5, tolerance: 0.1 }, 'vec4(c.rgb, 1.0) * _key(c, threshold, tolerance)'),
  color('thresh', { threshold: 0.5, tolerance: 0.04 }, 'vec4(vec3(_key(c, threshold, tolerance)), c.a)'),
  color(
    'color',
    { r: 1, g: 1, b: 1, a: 1 },
    // A negative gain works on the negative of its channel.
    'c * vec4(r, g, b, a) - min(vec4(r, g, b, a), 0.0)',
  ),
  color('saturate', { amount: 2 }, 'vec4(mix(vec3(_luminance(c.rgb)), c.rgb, amount), c.a)'),
  color('hue', { hue: 0.4 }, 'vec4(_hsvToRgb(_rgbToHsv(c.rgb) + vec3(hue, 0.0, 0.0)), c.a)'),
  color('colorama', { amount: 0.005 }, 'vec4(fract(_hsvToRgb(_rgbToHsv(c.rgb) + amount)), c.a)'),
  define('sum', 'color', [{ name: 'scale', type: 'vec4', default: 1 }], 'return vec4(dot(c, scale));'),
  ...[...'rgba'].map((name) => color(name, { scale: 1, offset: 0 }, `vec4(offset + scale * c.${name})`)),
];

const BLENDS = [
  blend('add', { amount: 1 }, 'c + amount * other'),
  blend('sub', { amount: 1 }, 'c - amount * other'),
  blend('layer', {}, 'vec4(mix(c.rgb, other.rgb, other.a), clamp(other.a + c.a, 0.0, 1.0))'),
  blend('blend', { amount: 0.5 }, 'amount * other + (1.0 - amount) * c'),
  blend('mult', { amount: 1 }, 'c * (amount * other + (1.0 - amount))'),
  blend('diff', {}, 'vec4(abs(other.rgb - c.rgb), max(other.a, c.a))'),
  blend('mask', {}, 'c * _luminance(other.rgb)'),
];

/** Those of hydra-synth 1.4. */
export const STANDARD: readonly Definition[] = [...SOURCES, ...GEOMETRY, ...MODULATORS, ...COLORS, ...BLENDS];

/** Those that RKelln's fork of it describes. */
const ADDITIONS = [
  geometry('tile', { repeatX: 3, repeatY: 3 }, '_mirror(p * vec2(repeatX, repeatY))'),
  geometry('tileX', { reps: 3 }, 'vec2(_mirror(p * reps).x, p.y)'),
  geometry('tileY', { reps: 3 }, 'vec2(p.x, _mirror(p * reps).y)'),
  color('gray', { amount: 1 }, 'vec4(mix(c.rgb, vec3(_luminance(c.rgb)), amount), c.a)'),
  color(
    'removeColor',
    { r: 0, g: 0, b: 0, tolerance: 0.1 },
    'c * _ramp(tolerance, 2.0 * tolerance + 1e-4, distance(c.rgb, vec3(r, g, b)))',
  ),
  color('alpha', { amount: 1 }, 'vec4(c.rgb, amount)'),
  color('channel', { r: 1, g: 1, b: 1, a: 1 }, 'c * vec4(r, g, b, a)'),
];

export const FUNCTIONS: readonly Definition[] = [...STANDARD, ...ADDITIONS];
