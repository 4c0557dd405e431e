import { wrap } from '../../../app/model/math';
import { CLOCK_PERIOD, step, toUniforms } from '../../../app/model/picture';
import type { Loader } from './source';

export const loadVisual: Loader<'visual'> = async ({ name }, { catalog }) => {
  const visual = catalog.visuals.get(name)!;
  const snippet = { ...visual, name: `visual ${name}` };
  let time = 0;
  return {
    advance(delta, { speed }) {
      time = wrap(time + delta * Number(speed), CLOCK_PERIOD);
    },
    picture: (values) => ({
      ...step(snippet, [], { ...toUniforms(visual.params, values), time }),
      costly: true,
    }),
    report: () => ({ detail: visual.help }),
    dispose() {},
  };
};
