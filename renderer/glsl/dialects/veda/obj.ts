/** Wavefront OBJ models and the pictures of their materials. */
import { InputError } from '../../../../app/model/errors';
import { cross, minus, scaled, unit, type Vector } from '../plain/matrices';
import type { Corner, Mesh } from '../plain/meshes';

export interface Model {
  /** Centred, with the corners of its bounding box one unit from the origin. */
  readonly mesh: Mesh;
  /** The name of each part's material. */
  readonly materials: readonly (string | undefined)[];
}

/** More than a real model of 8 MB has. */
const MAX_TRIANGLES = 500_000;

/** Anything that is no number that a vertex can hold counts as 0. */
const coordinate = (word?: string): number => (Number.isFinite(Math.fround(Number(word))) ? Number(word) : 0);

const statements = (text: string): string[][] => text.split('\n').map((line) => line.trim().split(/\s+/));

export function readObj(text: string): Model {
  const lists = { v: [] as Vector[], vt: [] as Vector[], vn: [] as Vector[] };
  const corners: Corner[] = [];
  const materials: (string | undefined)[] = [];
  let material: string | undefined;
  let newPart = true;

  for (const [index, [keyword, ...words]] of statements(text).entries()) {
    if (keyword === 'v' || keyword === 'vt' || keyword === 'vn') {
      lists[keyword].push([coordinate(words[0]), coordinate(words[1]), coordinate(words[2])]);
    } else if (keyword === 'o' || keyword === 'g') newPart = true;
    else if (keyword === 'usemtl') [material, newPart] = [words.join(' '), true];
    else if (keyword === 'f') {
      if (newPart) materials.push(material);
      newPart = false;
      if (corners.length / 3 + words.length - 2 > MAX_TRIANGLES)
        throw new InputError(`it has over ${MAX_TRIANGLES} triangles`);
      const face = words.map((word) => {
        const [v, vt, vn] = word.split('/');
        const position = item(lists.v, v);
        if (!position) throw new InputError(`a face on line ${index + 1} uses a vertex that is not there`);
        return { position, uv: item(lists.vt, vt), normal: item(lists.vn, vn) };
      });
      for (let last = 2; last < face.length; last++) {
        const [a, b, c] = [face[0]!, face[last - 1]!, face[last]!];
        const flat = unit(cross(minus(b.position, a.position), minus(c.position, a.position)));
        for (const { position, normal = flat, uv = [0, 0] } of [a, b, c]) {
          corners.push({ position, normal, uv: [uv[0], uv[1]], part: materials.length - 1 });
        }
      }
    }
  }
  if (corners.length === 0) throw new InputError('it has no faces');
  return { mesh: fitted(corners), materials };
}

/** Indices count from 1, or back from the end. */
function item(list: readonly Vector[], word: string | undefined): Vector | undefined {
  const index = Number(word);
  return list[index < 0 ? list.length + index : index - 1];
}

function fitted(mesh: Mesh): Mesh {
  const bound = (pick: (a: number, b: number) => number): Vector =>
    mesh
      .map(({ position }) => position)
      .reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  const high = bound(Math.max);
  const half = scaled(minus(high, bound(Math.min)), 0.5);
  const radius = Math.hypot(...half);
  const [centre, scale] = [minus(high, half), 1 / (radius > 1e-30 ? radius : 1)];
  return mesh.map((corner) => ({ ...corner, position: scaled(minus(corner.position, centre), scale) }));
}

/** The file of each material's colour map, from an MTL file. */
export function readColorMaps(text: string): Map<string, string> {
  const maps = new Map<string, string>();
  let material = '';
  for (const [keyword, ...words] of statements(text)) {
    if (keyword === 'newmtl') material = words.join(' ');
    if (keyword === 'map_Kd') maps.set(material, words[0]?.startsWith('-') ? words.at(-1)! : words.join(' '));
  }
  return maps;
}
