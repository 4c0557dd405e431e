/** Plays the part of the Hydra mixer for one plugin: the `hydra` global, and the `deck` that it is given. */
import { InputError } from '../../../../app/model/errors';
import type { Size } from '../../../../app/model/math';
import type { Config, Instance, Renderer } from './api';
import { createHearing, type Hearing } from './audio';
import type { Globals } from './clock';
import { actionControls, type Control } from './controls';
import type { Folder } from './folder';
import { HELPERS } from './helpers';
import { createMouse } from './mouse';
import { append, buildPanel } from './panel';
import { createStage, type Stage } from './stage';

export interface Hosting {
  readonly path: string;
  readonly file: string;
  readonly code: string;
  readonly deckNumber: number;
  readonly size: Size;
  readonly folder: Folder;
}

export interface Hosted {
  readonly name: string;
  readonly config: Config;
  readonly instance: Instance;
  readonly stage: Stage;
  readonly hearing: Hearing;
  readonly controls: readonly Control[];
  render(seconds: number): void;
}

/** Plugins scale their sizes by the canvas's width over that of the preview that they were tuned in. */
const PREVIEW_WIDTH = 960;
/** Plugins take this much padding off the mouse's place. */
const PADDING = 10;

/** Runs the plugin's script and its `init`. Throws whatever they throw. */
export function host(globals: Globals, evaluate: (code: string) => void, hosting: Hosting): Hosted {
  const { path, file, code, deckNumber, size, folder } = hosting;
  const column = append(globals.document.body, 'div', 'column');
  column.dataset.deck = String(deckNumber);
  const video = (): HTMLVideoElement =>
    Object.assign(append(column, 'video'), { muted: true, loop: true, autoplay: true });
  const hearing = createHearing(globals);
  const mouse = createMouse();
  let stage = createStage(column, size, '2d');
  let joined: Pick<Hosted, 'name' | 'config' | 'instance' | 'controls'> | undefined;

  const deck: Record<string, unknown> = {
    id: deckNumber,
    // The engine fades decks itself.
    alpha: '1',
    crossfaderAlpha: 1,
    scale: 0.75,
    videoEl: video(),
    streamEl: video(),
    reactivity: hearing.reactivity,
    mouse: { lockedPosition: false },
  };
  const hydra = {
    renderers: {} as Record<string, Renderer | undefined>,
    renderer: {
      init(_: unknown, name: string, config: Config = {}): Instance {
        const instance = { ...config.defaults };
        deck[name] ??= instance;
        const panel = buildPanel(config, { column, deck: deckNumber, visual: name, instance, folder });
        const controls = [...panel, ...actionControls(config, instance), ...hearing.controlsFor(instance)];
        joined = { name, config, instance, controls };
        deck.current = instance;
        return instance;
      },
    },
    deck1: deck,
    deck2: deck,
    audio: hearing.audio,
    helpers: { ...HELPERS },
    resolution: {},
  };

  function describeScene(seconds: number): void {
    const { canvas, ctx } = stage;
    const ratio = canvas.width / PREVIEW_WIDTH;
    const at = mouse.at(seconds);
    const [x, y] = [PADDING + (at.x * canvas.width) / ratio, PADDING + (at.y * canvas.height) / ratio];
    Object.assign(deck, { canvas, ctx });
    Object.assign(deck.mouse as object, { x, y });
    Object.assign(hydra, { centerX: canvas.width / 2, centerY: canvas.height / 2, mouseX: x, mouseY: y });
    Object.assign(hydra.resolution, { ratio });
  }

  describeScene(0);
  Object.assign(globals, { hydra, innerWidth: size.width, innerHeight: size.height });
  evaluate(code);
  const renderer = hydra.renderers[chosen(Object.keys(hydra.renderers), path)];
  if (typeof renderer?.init !== 'function')
    throw new InputError(
      `${file} is not a plugin: it does not set hydra.renderers[name] to an object with init.`,
    );
  renderer.init(deck);
  if (!joined) throw new InputError(`${file}: Its init does not call hydra.renderer.init.`);

  const { name, instance, controls } = joined;
  if (instance.context?.startsWith('webgl')) {
    stage.canvas.remove();
    stage = createStage(column, size, instance.context);
    describeScene(0);
  }
  return {
    ...joined,
    stage,
    hearing,
    controls: /\.mouse|[{,]\s*mouse\b/.test(code) ? [...controls, ...mouse.controls] : controls,
    render(seconds) {
      // It may have put another object in its instance's place.
      const own = typeof instance.render === 'function' ? instance : (deck[name] as Instance);
      if (typeof own?.render !== 'function')
        throw new InputError(`${file}: Its init sets no render function.`);
      describeScene(seconds);
      hearing.startFrame();
      own.render();
    },
  };
}

/** Of several renderers in one file, the one that the file or its folder is named after, or else the first. */
function chosen(names: readonly string[], path: string): string {
  const parts = path.replace(/\.js$/i, '').split(/[\\/]/).slice(-2).reverse();
  return parts.find((part) => names.includes(part)) ?? names[0] ?? '';
}
