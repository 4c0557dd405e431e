import { step, toUniforms, type Picture } from '../../../app/model/picture';
import { paceOf, type Scene, type Visual } from '../../../app/model/visual';
import { NOTHING } from '../../../shaders/lib/blend';
import type { Gpu } from '../gl/gpu';
import type { Painter } from '../gl/painter';
import type { Loader, Source } from './source';
import { createClocks } from './visual-clocks';
import { createSheet } from './visual-lettering';
import { drawMarks } from './visual-marks';

export const loadVisual: Loader<'visual'> = async ({ name }, { catalog, gpu }) =>
  playVisual(catalog.visuals.get(name)!, gpu);

export function playVisual(visual: Visual, gpu: Gpu): Source {
  const snippet = { ...visual, name: `visual ${visual.name}` };
  const clocks = createClocks();
  const sheet = createSheet(gpu);
  const previous = gpu.pool.holder();

  function inputOf({ source }: Scene, painter: Painter): Picture | undefined {
    if (!source) return undefined;
    if (source === 'previous') return previous.target ?? painter.draw(NOTHING);
    return 'text' in source ? sheet.draw(source, painter.frame) : drawMarks(gpu, source, painter.frame);
  }

  function forget(): void {
    previous.hold();
    sheet.clear();
  }

  return {
    advance(delta, values, { music }) {
      clocks.advance(delta, paceOf(visual, values), music.heard.features, Number(values.music));
    },
    picture(values, painter) {
      const tick = clocks.tick(painter.frame);
      const scene = visual.animate?.(values, tick) ?? {};
      const input = inputOf(scene, painter);
      const uniforms = {
        ...toUniforms(visual.params, values),
        ...clocks.uniforms(),
        ...sheet.uniforms,
        ...scene.uniforms,
      };
      const picture = { ...step(snippet, input ? [input] : [], uniforms), costly: true };
      previous.hold(scene.source === 'previous' ? painter.draw(picture) : undefined);
      return previous.target ?? picture;
    },
    report: () => ({ detail: visual.help }),
    restore: forget,
    dispose: forget,
  };
}
