/** The names that GLSL ES 3.00 keeps for itself, and what older code calls its built-ins. */

import { BUILT_INS } from './syntax/builtins';

const words = (text: string): string[] => text.trim().split(/\s+/);

const RESERVED = new Set(
  words(`
    active asm atomic_uint case cast centroid class coherent common default double enum extern external filter
    fixed flat goto half inline input interface layout long namespace noinline noperspective output packed
    partition patch precise public readonly resource restrict sample short sizeof smooth static subroutine superp
    switch template this typedef uint union unsigned using volatile writeonly buffer shared
    image1D image2D image3D imageCube imageBuffer hvec2 hvec3 hvec4 fvec2 fvec3 fvec4`),
);

export const LEGACY_FUNCTIONS: ReadonlyMap<string, string> = new Map(
  ['2D', '3D', 'Cube'].flatMap((shape) =>
    ['', 'Proj', 'Lod', 'ProjLod', 'Grad', 'ProjGrad'].flatMap((form) =>
      ['', 'EXT', 'ARB'].map((vendor) => [`texture${shape}${form}${vendor}`, `texture${form}`] as const),
    ),
  ),
);

/** What a variable is called in the finished code. The keys of `Pass.uniforms` must be these. */
export function glslName(name: string): string {
  if (RESERVED.has(name) || BUILT_INS.has(name)) return `${name}_v`;
  if (/^(_?webgl|gl)_/.test(name)) return `v${name}`;
  return name.includes('__') ? name.replace(/_(?=_)/g, '_u') : name;
}
