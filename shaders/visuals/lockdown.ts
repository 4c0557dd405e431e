import { lerp, radians, TAU, wrap } from '../../app/model/math';
import { choice, color, integer, range, toRgb, type RangeParam } from '../../app/model/params';
import { defineVisual, STAGE_HEIGHT, type Mark } from '../../app/model/visual';
import { backgroundMode, backgroundOf, followPath, hue, PATH_PARAMS, type Rgb } from './shared';

/** Milliseconds between one triangle's movement and the next one's. */
const LAG = 100;
/** Triangles with a larger radius than this are all as dark as each other. */
const DEPTH_OF_VIEW = 1.7 * STAGE_HEIGHT;

const frequency = (max: number, label: string, help: string): RangeParam =>
  range(0.00001, max, { initial: 0.0001, digits: 5, unit: 'kHz', group: 'Pace', label, help });

const translation = (label: string, help: string) =>
  choice(['center', 'wave', 'mouse'], {
    initial: 'center',
    group: 'Path',
    label,
    help: `${help}: not at all, in a wave, or along the path`,
  });

/** The part of a filled triangle that the next one is sure to hide, and that need not be drawn. */
function hiddenBy(next: Required<Pick<Mark, 'x' | 'y' | 'angle' | 'radius'>>, mark: typeof next): number {
  const twist = Math.abs(wrap(next.angle - mark.angle + TAU / 6, TAU / 3) - TAU / 6);
  const room = next.radius - 2 * Math.hypot(next.x - mark.x, next.y - mark.y);
  return (0.95 * room) / (Math.cos(twist) + Math.sqrt(3) * Math.sin(twist)) - 12;
}

export const lockdown = defineVisual({
  name: 'lockdown',
  help: 'Nested triangles that twist into a tunnel',
  shader: 'vec4 effect(vec2 uv) { return over(source(uv), params.paper); }',
  params: {
    'triangle-count': integer(1, 100, {
      initial: 40,
      group: 'Triangles',
      label: 'Count',
      help: 'Number of triangles',
    }),
    'triangle-scale': range(0, 6, {
      initial: 2.5,
      unit: '×',
      group: 'Triangles',
      label: 'Size',
      help: 'Size of the triangles',
    }),
    'triangle-scale-mode': choice(['lin', 'log'], {
      initial: 'lin',
      group: 'Triangles',
      label: 'Spacing',
      help: 'Even steps, or steps that grow outwards',
    }),
    'triangle-style': choice(['fill', 'stroke'], {
      initial: 'fill',
      group: 'Triangles',
      label: 'Style',
      help: 'Solid or outlined',
    }),
    'line-width': range(1, 20, {
      initial: 1,
      unit: 'px',
      group: 'Triangles',
      help: 'Thickness of an outline',
    }),
    'rotation-type': choice(['alternate', 'normal', 'reverse'], {
      initial: 'alternate',
      group: 'Rotation',
      label: 'Direction',
      help: 'To and fro, clockwise or anticlockwise',
    }),
    'rotation-from': choice(['inside-out', 'outside-in'], {
      initial: 'inside-out',
      group: 'Rotation',
      label: 'Travels',
      help: 'Which end leads the twist',
    }),
    'max-rotation': range(0, 360, {
      initial: 120,
      unit: '°',
      group: 'Rotation',
      label: 'Swing',
      help: 'How far they turn',
    }),
    'degree-multiplier': range(0, 5, {
      initial: 0.5,
      unit: '×',
      group: 'Rotation',
      label: 'Multiplier',
      help: 'Multiplies the swing',
    }),
    'frequency-control': choice(['single', 'split'], {
      initial: 'single',
      group: 'Pace',
      label: 'Control',
      help: 'One frequency for everything, or three',
    }),
    frequency: frequency(0.00025, 'Single', 'The one frequency'),
    'frequency-movement': frequency(0.00045, 'Movement', 'Frequency of the wave, when split'),
    'frequency-rotation': frequency(0.00025, 'Rotation', 'Frequency of the twist, when split'),
    'frequency-color': frequency(0.0005, 'Colour', 'Frequency of the colour cycle, when split'),
    color: color('#3dffa0', { group: 'Colour', label: 'Colour', help: 'Colour of the core' }),
    'color-mode': choice(['normal', 'cycle'], {
      initial: 'normal',
      group: 'Colour',
      label: 'Colour mode',
      help: 'The chosen colour, or hues that flow outwards',
    }),
    'bg-color-mode': backgroundMode('black'),
    'translate-mode-x': translation('Across', 'How they move sideways'),
    'translate-mode-y': translation('Down', 'How they move up and down'),
    ...PATH_PARAMS,
  },
  animate(values, tick) {
    const count = values['triangle-count'];
    const filled = values['triangle-style'] === 'fill';
    const lead = values['rotation-from'] === 'inside-out' ? LAG : -LAG;
    const swing = radians(values['max-rotation'] * values['degree-multiplier']);
    const pathAt = followPath(tick, values);
    const punches = tick.trail('punch', tick.punch, 100);

    const hertzOf = (name: 'movement' | 'rotation' | 'color'): number =>
      1000 * values[values['frequency-control'] === 'split' ? (`frequency-${name}` as const) : 'frequency'];
    function waveOf(name: Parameters<typeof hertzOf>[0]): (depth: number) => number {
      const now = tick.phase(name, TAU * hertzOf(name));
      return (depth) => now + (TAU * hertzOf(name) * lead * depth) / 1000;
    }
    const [movement, rotation, tint] = [waveOf('movement'), waveOf('rotation'), waveOf('color')];
    const spinRate = (values['rotation-type'] === 'reverse' ? -4 : 4) * swing * hertzOf('rotation');
    const spin = tick.phase('spin', spinRate);

    function shift(axis: 'x' | 'y', depth: number): number {
      const mode = values[`translate-mode-${axis}`];
      if (mode === 'mouse') return pathAt(count - 1 - depth)[axis];
      const wave = axis === 'x' ? Math.sin(movement(depth)) : 0.6 * Math.cos(movement(depth));
      return mode === 'wave' ? 0.3 * STAGE_HEIGHT * wave : 0;
    }
    const inkAt = (depth: number): Rgb =>
      values['color-mode'] === 'cycle' ? hue(tint(depth) / TAU) : toRgb(values.color);

    const poses = Array.from({ length: count }, (_, depth) => {
      const nth = count - depth;
      const side =
        values['triangle-scale'] * (values['triangle-scale-mode'] === 'lin' ? 10 * nth : 5 * nth ** 2);
      const rocking = values['rotation-type'] === 'alternate';
      return {
        x: shift('x', depth),
        y: shift('y', depth),
        angle: rocking ? swing * (1 + Math.sin(rotation(depth))) : spin + (spinRate * lead * depth) / 1000,
        radius: (side / Math.sqrt(3)) * (1 + 0.15 * tick.punch),
      };
    });
    const source = poses.map((pose, depth): Mark => {
      const next = poses[depth + 1];
      const core = Math.max(0, 1 - pose.radius / Math.min(poses[0]!.radius + 1, DEPTH_OF_VIEW));
      // Each hit runs outwards as a band of light.
      const light = lerp(filled ? 0.16 : 0.6, 1, core) * (1 + punches[count - 1 - depth]!);
      const color = inkAt(depth).map((level) => Math.min(1, light * lerp(level, 1, 0.7 * core ** 8)));
      if (filled)
        return {
          shape: 'triangle',
          ...pose,
          color,
          hole: next && hiddenBy(next, pose),
          shadow: Math.min(14, 0.06 * pose.radius),
        };
      const width = values['line-width'];
      return { shape: 'triangle', ...pose, color, radius: pose.radius + width, hole: pose.radius - width };
    });
    return { source, uniforms: { paper: backgroundOf(values['bg-color-mode'], inkAt(0)) } };
  },
  presets: {
    Vault: {
      'triangle-count': 30,
      'triangle-scale': 0.7,
      'triangle-scale-mode': 'log',
      'degree-multiplier': 0.7,
    },
    Wireframe: {
      'triangle-count': 60,
      'triangle-scale': 3.5,
      'triangle-style': 'stroke',
      'line-width': 3,
      color: '#19b8ff',
    },
    Candy: {
      'triangle-count': 50,
      'triangle-scale': 6,
      'color-mode': 'cycle',
      'rotation-type': 'normal',
      frequency: 0.00016,
      'degree-multiplier': 0.6,
    },
    Serpent: {
      'triangle-count': 64,
      'triangle-scale': 2,
      'triangle-style': 'stroke',
      'line-width': 4,
      'translate-mode-x': 'wave',
      'translate-mode-y': 'wave',
      'color-mode': 'cycle',
      frequency: 0.00015,
    },
    Inferno: {
      'triangle-count': 36,
      'triangle-scale': 0.5,
      'triangle-scale-mode': 'log',
      'rotation-type': 'reverse',
      'degree-multiplier': 1.4,
      color: '#ff4a10',
    },
  },
});
