/** A hydra-synth sketch, as a source. */
import { InputError } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import { isPluginCode } from '../../../../app/model/sketch';
import { loadPlugin, readCode } from '../plugin/plugin';
import type { Loader, Loading, Source } from '../source';
import { createSynth, type Synth } from './synth';

/** The versions of a file share one synthesiser, which goes with the last of them. */
const shared = new WeakMap<Source, { readonly synth: Synth; users: number }>();

const MAX_CHARS = 2 ** 20;

async function startSketch(path: string, code: string, loading: Loading): Promise<Source> {
  if (code.length > MAX_CHARS)
    throw new InputError(`${fileName(path)} is over 1 MB, the limit for a sketch.`);
  const earlier = loading.previous && shared.get(loading.previous);
  const own = earlier?.users ? earlier : { synth: createSynth(path, loading), users: 0 };
  const { synth } = own;
  let disposed = false;
  const dispose = (): void => {
    if (!disposed && --own.users === 0) synth.dispose();
    disposed = true;
  };

  own.users++;
  try {
    await synth.run(code);
    await synth.settled!();
  } catch (error) {
    dispose();
    throw error;
  }
  const version = Object.create(synth, { dispose: { value: dispose } }) as Source;
  shared.set(version, own);
  return version;
}

export const loadSketch: Loader<'sketch'> = async ({ path }, loading) =>
  startSketch(path, await readCode(loading.mediaUrl(path), fileName(path)), loading);

/** Plugins and sketches both end in `.js`, so only the code can tell them apart. */
export const loadScript: Loader<'plugin'> = async (source, loading) => {
  const code = await readCode(loading.mediaUrl(source.path), fileName(source.path));
  return isPluginCode(code) ? loadPlugin(source, loading) : startSketch(source.path, code, loading);
};
