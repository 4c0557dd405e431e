/** A shader file of any dialect, as a source. Given inputs, the same thing is a filter or a transition. */
import { NO_MUSIC } from '../../../../app/model/music';
import { range } from '../../../../app/model/params';
import { NOTHING } from '../../../../shaders/lib/blend';
import { describeShader } from '../../../glsl/describe';
import type { Workspace } from '../../../glsl/description';
import { checkReadable, fetchOptional, textOf } from '../media';
import type { Loader, Loading } from '../source';
import { createRunner, type Given, type Runner } from './runner';

const SPEED = range(0, 4, { initial: 1, unit: '×', taper: 2, help: 'How fast its time runs' });
const MAX_MEGABYTES = 8;
/** A render must not depend on the day that it is made. */
const RENDER_DATE = new Date(2024, 5, 15, 10, 8, 30).getTime();

function openWorkspace({ mediaUrl, shaderSettings }: Loading, files: Set<string>): Workspace {
  const texts = new Map<string, Promise<string | undefined>>();
  async function read(path: string): Promise<string | undefined> {
    files.add(path);
    const response = await fetchOptional(mediaUrl(path));
    return response && textOf(response, { name: path, what: 'a shader', megabytes: MAX_MEGABYTES });
  }
  return {
    searchPaths: [],
    rules: [],
    ...shaderSettings?.(),
    read: (path) => texts.get(path) ?? texts.set(path, read(path)).get(path)!,
  };
}

export const loadShader: Loader<'shader'> = async ({ path }, loading) => {
  const files = new Set<string>();
  // Only for the cause, should it be missing or empty.
  await checkReadable(loading.mediaUrl(path));
  const description = await describeShader(path, openWorkspace(loading, files));
  const ownSpeed = 'speed' in description.params;
  const params = { ...(!ownSpeed && { speed: SPEED }), ...description.params };
  let runner: Runner | undefined = await createRunner(description, loading);
  let restoring: Promise<unknown> | undefined;
  let disposed = false;
  let fired = new Set<string>();
  let given: Given = {
    time: loading.previous?.clock ?? 0,
    delta: 0,
    date: new Date(RENDER_DATE),
    values: loading.valuesOf(params),
    fired,
    music: NO_MUSIC,
    hands: loading.hands,
    global: () => 0,
    progress: 0,
  };

  try {
    runner.prepare(given, loading.feed);
    await runner.settled();
  } catch (error) {
    runner.dispose();
    throw error;
  }

  return {
    declaration: { params, listens: description.listens },
    files: [...files],
    get clock() {
      return given.time;
    },
    advance(seconds, values, moment) {
      const delta = seconds * (ownSpeed ? 1 : Number(values.speed));
      const time = given.time + delta;
      const date = new Date(loading.live ? Date.now() : RENDER_DATE + 1000 * time);
      given = { ...given, time, delta, date, values, music: moment.music, global: moment.global };
      runner?.advance(delta, moment);
      if (!loading.live) runner?.prepare(given, loading.feed);
    },
    async settled() {
      await restoring;
      await runner?.settled();
    },
    picture(values, painter, feed) {
      // On a deck, a transition has no fader, so it plays to and fro.
      const progress = feed.progress ?? 0.5 - 0.5 * Math.cos(given.time + 1);
      const picture = runner?.picture({ ...given, values, fired, progress }, painter, feed);
      fired = new Set();
      return picture ?? NOTHING;
    },
    fire: (name) => void fired.add(name),
    report: () => ({
      detail: [description.dialect, description.credit].filter(Boolean).join(': ').slice(0, 1000),
      notes: [...description.notes, ...(runner?.notes ?? [])].slice(0, 20).map((note) => note.slice(0, 1000)),
    }),
    restore() {
      // Its objects went with the old context, and must not be deleted in the new one.
      runner = undefined;
      restoring = createRunner(description, loading).then(
        (fresh) => (disposed ? fresh.dispose() : (runner = fresh)),
        () => {},
      );
    },
    dispose() {
      disposed = true;
      runner?.dispose();
    },
  };
};
