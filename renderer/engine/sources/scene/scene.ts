/** A scene file as a source. */
import type { Declaration } from '../../../../app/model/declared';
import { NO_MUSIC } from '../../../../app/model/music';
import { declareLayer } from '../../../../app/model/scene/declare';
import { readScene } from '../../../../app/model/scene/read';
import { everyLayer, type SceneLayer } from '../../../../app/model/scene/scene';
import { vocabulary } from '../../../../shaders/layers/vocabulary';
import type { Loader, Loading, Moment } from '../source';
import type { Filling } from './content';
import { readText } from './files';
import { createLayer, type Layer } from './layer';
import { isLeftOut, openFillings, type SceneLoading } from './open';
import { createStack } from './stack';
import { createSceneValues, splitName, type SceneValues } from './values';

const AT_REST: Moment = { music: NO_MUSIC, level: 0, listenedTo: false, react: false, global: () => 0 };

export const loadScene: Loader<'scene'> = async ({ path }, loading: SceneLoading) => {
  const scene = await readScene(path, (file) => readText(file, loading), vocabulary);
  const all = everyLayer(scene.layers);
  const fillings = await openFillings(scene.layers, { ...loading, trail: [...(loading.trail ?? []), path] });
  const sources = [...fillings.values()].flatMap(({ source }) => source ?? []);
  const layers = new Map<string, Layer>();
  let values: SceneValues;
  let declaration: Declaration;
  let declaredFrom: unknown[];
  let still = false;

  function declare(): void {
    declaredFrom = sources.map((source) => source.declaration);
    const declared = all.map(
      (layer) =>
        [
          layer.name,
          declareLayer(layer, scene.palettes, vocabulary, fillings.get(layer.name)?.params),
        ] as const,
    );
    values = createSceneValues(new Map(declared), loading.seed);
    declaration = { params: values.params, listens: sources.some((source) => source.declaration?.listens) };
  }

  function group(members: readonly SceneLayer[]): Filling {
    const own = members.map((member) => {
      const layer = createLayer(member, fillings.get(member.name) ?? group(member.layers), loading);
      layers.set(member.name, layer);
      return layer;
    });
    const stack = createStack(own, loading.gpu.pool);
    return {
      advance: (delta, _, moment) =>
        own.map((layer) => layer.advance(delta, values.of, moment)).includes(true),
      content: (_, painter, feed) => ({ picture: stack.picture(painter, feed) }),
      restore() {
        stack.release();
        for (const layer of own) layer.restore();
      },
      dispose() {
        stack.release();
        for (const layer of own) layer.dispose();
      },
    };
  }

  function fire(name: string): void {
    const [layer, trigger] = splitName(name);
    layers.get(layer)?.fire(trigger);
  }

  const root = group(scene.layers);
  try {
    declare();
  } catch (error) {
    root.dispose();
    throw error;
  }
  let advanced = false;

  function advance(delta: number, given: Loading['values'], moment: Moment): void {
    if (sources.some((source, index) => source.declaration !== declaredFrom[index])) declare();
    values.advance(delta, given, moment).forEach(fire);
    still = !root.advance(delta, given, moment);
    advanced = true;
  }

  return {
    get declaration() {
      return declaration;
    },
    get files() {
      const named = all.flatMap(({ source }) => (source && 'path' in source ? source.path : []));
      return [...scene.bases, ...named, ...sources.flatMap(({ files = [] }) => files)];
    },
    get still() {
      return still;
    },
    advance,
    settled: async () => void (await Promise.all(sources.map(async (source) => source.settled?.()))),
    picture(given, painter, feed) {
      if (!advanced) advance(0, given, AT_REST);
      return root.content(given, painter, feed).picture;
    },
    fire,
    report() {
      const reports = sources.map((source) => source.report());
      const leftOut = all.filter((layer) => isLeftOut(layer, loading));
      return {
        ...reports.find(({ problem }) => problem),
        detail: `${all.length} ${all.length === 1 ? 'layer' : 'layers'}`,
        notes: [
          ...leftOut.map(({ name }) => `The layer "${name}" is live, so it is left out here.`),
          ...reports.flatMap(({ notes = [] }) => notes),
        ].slice(0, 20),
      };
    },
    restore: root.restore,
    dispose: root.dispose,
  };
};
