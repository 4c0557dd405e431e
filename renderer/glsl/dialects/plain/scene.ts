/** Something for a vertex shader to draw, and a camera to see it by. */
import { choice, type Params } from '../../../../app/model/params';
import type { Geometry, Inputs, Pass } from '../../description';
import { geometryOf, meaningOf, numbered, positionOf } from './attributes';
import { CAMERA_PARAMS, createCamera, NO_CAMERA, type Camera } from './camera';
import type { Feed, Feeder } from './feeds';
import { matrixRole } from './guesses';
import { builtInMesh, MESH_NAMES, type MeshName } from './meshes';
import { MESH_ATTRIBUTES, meshVertex, screenVertex, showingFragment } from './partners';
import type { Stage, Variable } from './stages';

const MESH = 'scene-mesh';
const POINTS = 3000;

export interface Scene {
  readonly params: Params;
  /** Whether there is a shape to choose, rather than just the picture to fill. */
  readonly solid: boolean;
  /** One part of the camera. */
  camera(part: keyof Camera): Feed;
  readonly feeder: Feeder;
  /** The shaders and the shape of the pass that draws it. */
  readonly drawing: Pick<Pass, 'vertex' | 'fragment' | 'geometry' | 'depth'>;
  /** For the vertex shader that is ours, if it is. */
  uniforms(inputs: Inputs): { md_camera?: Camera['viewProjection'] };
}

const hasNormals = (variables: readonly Variable[]) =>
  variables.some(({ name }) => meaningOf(name) === 'normal');

/** The shape that the shaders were probably made for, if any but the screen could suit them. */
export function likelyMesh(vertex: Stage | undefined, fragment: Stage | undefined): MeshName | undefined {
  if (!vertex) return fragment && hasNormals(fragment.inputs) ? 'sphere' : undefined;
  const position = positionOf(vertex.inputs);
  if (!position || position.type === 'vec2') return undefined;
  if (hasNormals(vertex.inputs)) return 'sphere';
  if (!vertex.uniforms.some(matrixRole)) return undefined;
  return fragment?.inputs.every(({ name }) => meaningOf(name) === 'uv') ? 'screen' : 'sphere';
}

/** A shader that places its vertices by their numbers draws either points or a cover for the picture. */
function withoutMesh({ unit, inputs, code }: Stage): Geometry {
  if (unit.names.has('gl_PointSize')) return numbered(POINTS, inputs, 'points');
  return /\[\s*6\s*\]/.test(code.text)
    ? numbered(6, inputs, 'triangles')
    : numbered(4, inputs, 'triangle-strip');
}

function geometryFor(vertex: Stage | undefined, meshOf: (inputs: Inputs) => MeshName): Pass['geometry'] {
  if (vertex && !positionOf(vertex.inputs)) {
    const geometry = withoutMesh(vertex);
    return () => geometry;
  }
  const points =
    vertex?.unit.names.has('gl_PointSize') && !vertex.outputs.some(({ name }) => meaningOf(name) === 'uv');
  const made: Partial<Record<MeshName, Geometry>> = {};
  return (inputs) => {
    const name = meshOf(inputs);
    return (made[name] ??= geometryOf(
      builtInMesh(name),
      vertex?.inputs ?? MESH_ATTRIBUTES,
      points ? 'points' : 'triangles',
    ));
  };
}

/** Either stage may be missing, and is then made to suit the other. */
export function createScene(
  vertex: Stage | undefined,
  fragment: Stage | undefined,
  initial?: MeshName,
): Scene {
  const meshOf = ({ values }: Inputs) => (initial ? (values[MESH] as MeshName) : 'screen');
  const orbit = createCamera();
  // A ray marcher has no mesh, yet wants a camera.
  const flat = (inputs: Inputs) => (initial || vertex) && meshOf(inputs) === 'screen';
  const cameraOf = (inputs: Inputs) => (flat(inputs) ? NO_CAMERA : orbit(inputs));
  const camera = (part: keyof Camera): Feed => ({
    params: initial || !vertex ? CAMERA_PARAMS : {},
    value: (inputs) => cameraOf(inputs)[part],
  });
  const varyings = fragment?.inputs ?? [];
  const help = 'The shape that the shader is drawn on';
  return {
    params: initial
      ? { [MESH]: choice(MESH_NAMES, { initial, group: 'Scene', help }), ...CAMERA_PARAMS }
      : {},
    solid: initial !== undefined,
    camera,
    feeder(uniform) {
      const isEye =
        uniform.type === 'vec3' && /^(u_?)?(cam(era)?|eye|view)_?pos(ition)?$/i.test(uniform.name);
      const role = isEye ? 'eye' : matrixRole(uniform);
      return role && camera(role);
    },
    drawing: {
      vertex: vertex?.code ?? (initial ? meshVertex : screenVertex)(varyings),
      fragment: fragment?.code ?? showingFragment(vertex?.outputs ?? []),
      geometry: vertex || initial ? geometryFor(vertex, meshOf) : undefined,
      depth: initial !== undefined,
    },
    uniforms: (inputs) => (initial && !vertex ? { md_camera: cameraOf(inputs).viewProjection } : {}),
  };
}
