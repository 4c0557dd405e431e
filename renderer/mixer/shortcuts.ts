/** The built-in keys: enough for a whole set without the mouse. */
import { AUTO_FADE, CROSSFADE } from '../../app/model/assign';
import { MIXER_PARAMS } from '../../app/model/controls';
import { GLITCHES } from '../../app/model/effect';
import { CELL_PATHS } from '../../app/model/grid';
import { clamp, wrap } from '../../app/model/math';
import { labelOf, type Value } from '../../app/model/params';
import { PREVIEWS } from '../../app/model/protocol';
import type { Output } from '../../app/model/settings';
import {
  chainPath,
  DECKS,
  effectPath,
  layerPath,
  reactPath,
  sourcePath,
  type DeckId,
} from '../../app/model/show';
import { catalog } from '../../shaders/catalog';
import { meters, refusal, send, set, settings, sources, status, values } from './session';
import { SHOW_ACTIONS } from './shelf/show-actions';
import { aimed, controlsHidden, pickingToLearn, shortcutsShown, toggleDrawer } from './view';

export interface Shortcut {
  /** As `KeyboardEvent.key` names them, in lower case, after any of "mod+" and "shift+". */
  readonly keys: readonly string[];
  readonly shown: string;
  readonly does: string;
  readonly repeats?: boolean;
  run(key: string): void;
}

const MOD = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
const NUDGE = 0.05;

const flip = (address: string, initial = false): void => set(address, !(values.value[address] ?? initial));

function nudge(by: number): void {
  const now = meters.value?.moving[CROSSFADE] ?? Number(values.value[CROSSFADE] ?? 0);
  set(CROSSFADE, clamp(Number((now + by).toFixed(4)), 0, 1));
}

function playOrPause(key: string): void {
  const deck = DECKS[Number(key) - 1]!;
  const kind = sources.value[deck]?.kind;
  if (kind === 'clip' || kind === 'image') flip(`${sourcePath(deck)}/play`, true);
}

export function toggleFullScreen({ id, fullScreen: was }: Output = settings.value.outputs[0]!): void {
  if (status.value.shell === 'browser') {
    refusal.value = 'In a browser, press F in the output window itself.';
    return;
  }
  const fullScreen = !was || !status.value.openOutputs.includes(id);
  send({ type: 'place-output', output: id, placement: { fullScreen } });
  if (fullScreen) send({ type: 'output', output: id, open: true });
}

export const ACTIONS = {
  ...SHOW_ACTIONS,
  shortcuts: (): void => void (shortcutsShown.value = !shortcutsShown.value),
  controls: (): void => void (controlsHidden.value = !controlsHidden.value),
  undo: (): void => send({ type: 'undo' }),
  redo: (): void => send({ type: 'redo' }),
};

const GLITCH_KEYS = [...'34567890'];

/** With the master chosen, the keys for a deck mean the one that is off air. */
export const aimedDeck = (): DeckId =>
  aimed.value !== 'master' ? aimed.value : Number(values.value[CROSSFADE] ?? 0) < 0.5 ? 'b' : 'a';

function neighbour<T>(list: readonly T[], current: T, by: number): T {
  return list[wrap(Math.max(list.indexOf(current), by > 0 ? -1 : 0) + by, list.length)]!;
}

function changeVisual(by: number): void {
  const deck = aimedDeck();
  const source = status.value.decks[deck].loading?.source ?? sources.value[deck];
  const name = neighbour([...catalog.visuals.keys()], source?.kind === 'visual' ? source.name : '', by);
  send({ type: 'load', deck, source: { kind: 'visual', name } });
}

function changeBlend(by: number): void {
  const { options, initial } = MIXER_PARAMS.blend;
  set('/mixer/blend', neighbour<Value>(options, values.value['/mixer/blend'] ?? initial, by));
}

function changeOpacity(by: number): void {
  const address = `${chainPath(aimedDeck())}/opacity`;
  set(address, Number((Number(values.value[address] ?? 1) + by).toFixed(4)));
}

const on = (key: string, does: string, run: () => void): Shortcut => ({
  keys: [key],
  shown: key.toUpperCase(),
  does,
  run,
});

/** Two keys that go opposite ways. */
const pair = (
  keys: [string, string],
  shown: string,
  does: string,
  run: (by: number) => void,
  repeats = false,
): Shortcut => ({
  keys,
  shown,
  does,
  repeats,
  run: (key) => run(key === keys[0] ? -1 : 1),
});

export const DRAWER_KEYS = {
  g: 'clips',
  h: 'presets',
  '/': 'cues',
  i: 'editor',
  u: 'music',
  d: 'modulators',
  m: 'mappings',
  o: 'outputs',
} as const;

type DrawerKey = keyof typeof DRAWER_KEYS;

const drawers = (...keys: DrawerKey[]): Shortcut => ({
  keys,
  shown: keys.join(' ').toUpperCase(),
  does: keys.map((key) => labelOf(DRAWER_KEYS[key], {})).join(', '),
  run: (key) => toggleDrawer(DRAWER_KEYS[key as DrawerKey]),
});

export const SHORTCUT_GROUPS: Readonly<Record<string, readonly Shortcut[]>> = {
  Mixing: [
    pair(['arrowleft', 'arrowright'], '← →', 'Move the crossfader', (by) => nudge(by * NUDGE), true),
    pair(['shift+arrowleft', 'shift+arrowright'], 'Shift ← →', 'Cut to deck A or deck B', (by) =>
      set(CROSSFADE, Number(by > 0)),
    ),
    on('x', 'Auto-fade to the other deck', () => set(AUTO_FADE, true)),
    pair(['[', ']'], '[ ]', 'Previous or next blend', changeBlend),
    { keys: ['1', '2'], shown: '1 2', does: 'Play or pause deck A or deck B', run: playOrPause },
    on('b', 'Blackout', () => flip('/master/blackout')),
    on('z', 'Freeze', () => flip('/master/freeze')),
    on('t', 'Tap the tempo', () => set('/tempo/tap', true)),
    on('y', 'Sync: the bar starts now', () => set('/tempo/sync', true)),
    pair(
      ['-', '='],
      '- =',
      'Nudge the beat',
      (by) => set(by > 0 ? '/tempo/earlier' : '/tempo/later', true),
      true,
    ),
  ],
  'The clip grid': [
    {
      keys: [...'12345678'].map((digit) => `shift+${digit}`),
      shown: 'Shift 1 to 8',
      does: 'Launch a cell of the top row',
      run: (key) => set(`${CELL_PATHS.free}/${key.at(-1)}`, true),
    },
    {
      keys: [...'12345678'].map((digit) => `mod+shift+${digit}`),
      shown: `with ${MOD}`,
      does: 'Launch a cell of the bottom row',
      run: (key) => set(`${CELL_PATHS.free}/${8 + Number(key.at(-1))}`, true),
    },
    pair(
      ['pageup', 'pagedown'],
      'Page ↑ ↓',
      'Turn the page',
      (by) => set(by > 0 ? '/grid/next' : '/grid/previous', true),
      true,
    ),
  ],
  Cues: [
    pair([';', "'"], "; '", 'Launch the cue before, or the next', (by) =>
      set(by > 0 ? '/cues/go' : '/cues/back', true),
    ),
    on('\\', 'Run the list, or stop it', () => flip('/cues/run')),
    on('`', 'Autopilot', () => flip('/autopilot/on')),
  ],
  'The chosen column': [
    {
      keys: [...'qwe'],
      shown: 'Q W E',
      does: 'Choose deck A, the master or deck B',
      run: (key) => (aimed.value = PREVIEWS['qwe'.indexOf(key)]!),
    },
    {
      keys: GLITCH_KEYS,
      shown: '3 to 0',
      does: 'Switch its effects, trails to kaleidoscope',
      run: (key) => flip(`${effectPath(aimed.value, GLITCHES[GLITCH_KEYS.indexOf(key)]!)}/on`),
    },
    pair(['j', 'k'], 'J K', 'Previous or next effects preset', (by) =>
      set(`/presets/${aimed.value}/effects/${by > 0 ? 'next' : 'previous'}`, true),
    ),
    on('c', 'Clear its datamosh layer', () => set(`${layerPath(aimed.value)}/clear`, true)),
  ],
  'The chosen deck, or else the one off air': [
    on('a', 'React', () => flip(`${reactPath(aimedDeck())}/on`)),
    pair([',', '.'], ', .', 'Previous or next visual', changeVisual),
    pair(['v', 'n'], 'V N', 'Randomise the source, or its next preset', (by) =>
      set(`/presets/${aimedDeck()}/source/${by > 0 ? 'next' : 'randomise'}`, true),
    ),
    pair(['arrowdown', 'arrowup'], '↓ ↑', 'Opacity', (by) => changeOpacity(by * NUDGE), true),
  ],
  'The app': [
    on('f', 'Output in full screen', () => toggleFullScreen()),
    on('r', 'Start or stop recording', () => flip('/record/on')),
    on('s', 'Save a snapshot', () => set('/record/snapshot', true)),
    drawers('g', 'h', '/', 'i'),
    drawers('u', 'd', 'm', 'o'),
    on('l', 'Learn: click a control, then move yours', () => (pickingToLearn.value = !pickingToLearn.value)),
    on('p', 'Hide or show the controls', ACTIONS.controls),
    { keys: ['mod+o'], shown: `${MOD} O`, does: 'Open a show', run: ACTIONS['open-show'] },
    pair(['mod+s', 'mod+shift+s'], `${MOD} S`, 'Save. With Shift, save as', (by) =>
      ACTIONS[by > 0 ? 'save-as' : 'save'](),
    ),
    { keys: ['mod+z'], shown: `${MOD} Z`, does: 'Undo', repeats: true, run: ACTIONS.undo },
    {
      keys: ['mod+shift+z', 'mod+y'],
      shown: `${MOD} Shift Z`,
      does: 'Redo',
      repeats: true,
      run: ACTIONS.redo,
    },
    { keys: ['?', 'f1'], shown: '?', does: 'This sheet', run: ACTIONS.shortcuts },
  ],
};

export const SHORTCUTS = Object.values(SHORTCUT_GROUPS).flat();
