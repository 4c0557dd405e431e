/** A renderer of the Hydra mixer, as a source. */
import { declarationSchema, type Declaration } from '../../../../app/model/declared';
import { InputError, messageOf } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import { lerp, sameSize, type Size } from '../../../../app/model/math';
import type { Param } from '../../../../app/model/params';
import { DECKS, type Values } from '../../../../app/model/show';
import { validate } from '../../../../app/model/text';
import { fetchMedia, textOf } from '../media';
import type { Loader, Source } from '../source';
import { createSurface, type Surface } from '../surface';
import { startCopy, type Copy, type Starting } from './copy';
import { folderOf } from './folder';
import { createPace } from './pace';
import { bankName, readBank, toPresets, type Settings } from './presets';

const MAX_MEGABYTES = 16;
/** Frames that a plugin may fail before it counts as having no first frame. */
const FIRST_TRIES = 5;
/** Milliseconds between tries to start again after losing its WebGL context. */
const RESTART_WAIT = 1000;

export async function readCode(url: string, file: string): Promise<string> {
  return textOf(await fetchMedia(url), { name: file, what: 'a plugin', megabytes: MAX_MEGABYTES });
}

/** As in the Hydra mixer, a plugin starts at its first preset. */
function declare({ controls }: Copy, bank: readonly Settings[], file: string): Declaration {
  const presets = toPresets(bank, controls);
  const params = [...controls].map(([name, { param }]) => [
    name,
    { ...param, initial: presets[0]?.values[name] ?? param.initial } as Param,
  ]);
  try {
    return validate(declarationSchema, { params: Object.fromEntries(params), presets });
  } catch (error) {
    throw new InputError(`${file}: Its controls cannot be used. ${messageOf(error)}`);
  }
}

/** Gives a new copy its values, and draws until a frame works. Throws if none does. */
function openingFrame(copy: Copy, values: Values, { params, presets }: Declaration): void {
  const pick = (wanted: (name: string) => boolean): Values =>
    Object.fromEntries(Object.entries(values).filter(([name]) => wanted(name)));
  const refused = copy.set({
    ...pick((name) => name in (presets?.[0]?.values ?? {})),
    ...copy.changesIn(values),
  });
  if (refused) throw refused;
  const failure = copy.draw(0);
  if (!failure) return;
  // Some build their state only when a control moves, and count on a preset to move them all.
  copy.set(pick((name) => params[name]!.type !== 'trigger'));
  for (let tries = 1; tries < FIRST_TRIES; tries++) if (!copy.draw(0)) return;
  throw failure;
}

export const loadPlugin: Loader<'plugin'> = async ({ path }, loading) => {
  const { deck, size, seed, live } = loading;
  const file = fileName(path);
  const code = await readCode(loading.mediaUrl(path), file);
  const folder = folderOf(path, loading.mediaUrl);
  const starting = { path, file, code, folder, size, seed, live, deckNumber: DECKS.indexOf(deck) + 1 };
  const copy = startCopy(starting);
  try {
    const name = bankName(copy.config.presets);
    const bank = await readBank(folder, name, copy.name);
    if (bank.length > 0) copy.instance.presets ??= bank;
    const declaration = declare(copy, bank, file);
    await folder.settled();
    openingFrame(copy, loading.valuesOf(declaration.params), declaration);
    return { ...play(copy, starting, declaration, createSurface(loading.gpu)), files: [folder.pathOf(name)] };
  } catch (error) {
    copy.dispose();
    throw error;
  }
};

function play(first: Copy, starting: Starting, declaration: Declaration, surface: Surface): Source {
  const { folder, live } = starting;
  const pace = createPace(live);
  const shutter = new OffscreenCanvas(1, 1).getContext('2d')!;
  let copy = first;
  let frame: { size: Size; drawSize: Size } = { size: starting.size, drawSize: starting.size };
  let values: Values = {};
  let reacting = false;
  /** Milliseconds that have passed, of which the plugin may not have been told the last few. */
  let time = 0;
  let cost = 0;
  let restartAt = 0;
  let failure: InputError | undefined;
  /** From a control or a shortcut. It stands until another works, or it would be gone before anyone saw it. */
  let refusal: InputError | undefined;
  let fired = false;

  /** The plugin's canvas may be spoilt by a later frame, so a good one is copied at once. */
  function keepPicture(): void {
    const { width, height } = frame.drawSize;
    if (!sameSize(shutter.canvas, frame.drawSize)) Object.assign(shutter.canvas, { width, height });
    shutter.drawImage(copy.stage.canvas, 0, 0, width, height);
    surface.show(shutter.canvas.transferToImageBitmap());
  }

  function draw(due: number): void {
    const { stage, clock } = copy;
    // A shader that goes by the time has nothing to catch up on, and its frames are dear.
    const frames = stage.isWebGl && clock.watched && !copy.instance.clearsSelf ? 1 : due;
    // Plugins in 2D measure in pixels, and would jump in size whenever the engine lowered its quality.
    stage.resize(stage.isWebGl ? frame.drawSize : frame.size);
    const [from, began] = [clock.now, performance.now()];
    for (let drawn = 1; drawn <= frames; drawn++) failure = copy.draw(lerp(from, time, drawn / frames));
    // What WebGL costs is paid later and cannot be measured here.
    cost = stage.isWebGl ? Infinity : (performance.now() - began) / frames;
    if (!failure && !stage.lost) keepPicture();
  }

  /** Plugins never expect to lose their context, so a new copy takes over. */
  function restart(): void {
    restartAt = time + RESTART_WAIT;
    let next: Copy | undefined;
    try {
      next = startCopy({ ...starting, size: frame.size });
      openingFrame(next, values, declaration);
      [copy, next] = [next, copy];
    } catch (error) {
      failure = new InputError(messageOf(error));
    } finally {
      next?.dispose();
    }
  }

  keepPicture();
  return {
    declaration,
    advance(delta, latest, { music, react }) {
      values = latest;
      time += 1000 * delta;
      if (copy.stage.lost && time >= restartAt) restart();
      if (copy.stage.lost) return;

      const changes = copy.changesIn(values);
      const changed = Object.keys(changes).length > 0;
      if (changed) refusal = copy.set(changes);
      copy.hearing.hear(music, react);
      // When no time passes, as for a render's first frame, only news is worth a frame.
      const frames = delta > 0 ? pace(delta, cost) : Number(changed || fired || react !== reacting);
      [reacting, fired] = [react, false];
      if (frames > 0) draw(frames);
    },
    settled: () => folder.settled(),
    picture(_, painter) {
      frame = painter.frame;
      copy.clock.reseed(painter.frame.seed);
      return surface.picture('stretch', painter);
    },
    fire(name) {
      refusal = copy.fire(name);
      fired = true;
    },
    report: () => ({
      problem: (failure ?? refusal)?.message ?? folder.problem,
      detail: copy.stray?.message ?? `${copy.name}, ${copy.stage.isWebGl ? 'WebGL' : 'Canvas 2D'}`,
    }),
    moving: () =>
      Object.fromEntries(
        [...copy.controls].flatMap(([name, { param, variable }]) => {
          const own = variable && param.type === 'range' ? copy.instance[variable] : undefined;
          return Number.isFinite(own) && own !== values[name] ? [[name, own as number]] : [];
        }),
      ),
    restore: surface.restore,
    dispose() {
      copy.dispose();
      surface.dispose();
    },
  };
}
