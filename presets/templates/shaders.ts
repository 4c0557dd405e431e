/** What the editor's New menu starts from. */
import filter from './filter.glsl';
import particles from './particles.glsl';
import trails from './trails.glsl';
import transition from './transition.glsl';
import shadertoy from './shader.frag.txt';

export interface Template {
  readonly name: string;
  readonly file: string;
  readonly text: string;
  /** It belongs in a chain or on the crossfader, rather than on a deck. */
  readonly isEffect?: boolean;
}

export const TEMPLATES: readonly Template[] = [
  { name: 'Shadertoy shader', file: 'Untitled.frag', text: shadertoy.replace('__NAME__', 'Untitled') },
  { name: 'VEDA shader with trails', file: 'Trails.frag', text: trails },
  { name: 'VEDA particles', file: 'Particles.vert', text: particles },
  { name: 'ISF filter', file: 'Ripple.fs', text: filter, isEffect: true },
  { name: 'ISF transition', file: 'Blinds.fs', text: transition, isEffect: true },
];
