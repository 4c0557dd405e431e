import type { Dialect } from '../file';
import { preprocess } from '../preprocess';
import { COVER, translate, uniformDeclarations } from '../translate';
import { uniformControls } from '../uniforms';

const TYPES = { iResolution: 'vec3', iTime: 'float', iTimeDelta: 'float', iFrame: 'int', iMouse: 'vec4' };
const MAIN = 'void main() { vec4 color = vec4(0); mainImage(color, gl_FragCoord.xy); gl_FragColor = color; }';

export const shadertoy: Dialect = {
  name: 'Shadertoy',
  recognises: ({ names }) => names.has('mainImage') && !names.has('main'),
  async describe(file, workspace) {
    const unit = await preprocess([file, MAIN], workspace);
    const controls = uniformControls(unit.uniforms.filter(({ name }) => !(name in TYPES)));
    return {
      dialect: 'Shadertoy',
      notes: [],
      params: controls.params,
      buffers: {},
      alpha: 'ignored',
      passes: [
        {
          vertex: COVER,
          fragment: translate(unit, { stage: 'fragment', provided: uniformDeclarations(TYPES) }),
          uniforms: (inputs, { width, height }) => ({
            ...controls.uniforms(inputs),
            iResolution: [width, height, 1],
            iTime: inputs.time,
            iTimeDelta: inputs.delta,
            iFrame: inputs.frame,
          }),
        },
      ],
    };
  },
};
