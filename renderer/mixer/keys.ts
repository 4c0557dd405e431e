import { AUTO_FADE, CROSSFADE } from '../../app/model/assign';
import { clamp } from '../../app/model/math';
import type { Output } from '../../app/model/settings';
import { DECKS, sourcePath } from '../../app/model/show';
import { desktop, meters, ready, refusal, send, set, settings, sources, status, values } from './session';
import { controlsHidden, openMenu, outputsShown, shortcutsShown } from './view';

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

const ACTIONS = {
  shortcuts: (): void => void (shortcutsShown.value = !shortcutsShown.value),
  controls: (): void => void (controlsHidden.value = !controlsHidden.value),
  undo: (): void => send({ type: 'undo' }),
  redo: (): void => send({ type: 'redo' }),
};

export const SHORTCUTS: readonly Shortcut[] = [
  {
    keys: ['arrowleft', 'arrowright'],
    shown: '← →',
    does: 'Move the crossfader',
    repeats: true,
    run: (key) => nudge(key === 'arrowleft' ? -NUDGE : NUDGE),
  },
  {
    keys: ['shift+arrowleft', 'shift+arrowright'],
    shown: 'Shift ← →',
    does: 'Cut to deck A or deck B',
    run: (key) => set(CROSSFADE, key.endsWith('left') ? 0 : 1),
  },
  { keys: ['x'], shown: 'X', does: 'Auto-fade to the other deck', run: () => set(AUTO_FADE, true) },
  { keys: ['1', '2'], shown: '1 2', does: 'Play or pause deck A or deck B', run: playOrPause },
  { keys: ['b'], shown: 'B', does: 'Blackout', run: () => flip('/master/blackout') },
  { keys: ['z'], shown: 'Z', does: 'Freeze', run: () => flip('/master/freeze') },
  { keys: ['f'], shown: 'F', does: 'Output in full screen', run: () => toggleFullScreen() },
  {
    keys: ['o'],
    shown: 'O',
    does: 'Show or hide the outputs panel',
    run: () => (outputsShown.value = !outputsShown.value),
  },
  { keys: ['r'], shown: 'R', does: 'Start or stop recording', run: () => flip('/record/on') },
  { keys: ['s'], shown: 'S', does: 'Save a snapshot', run: () => set('/record/snapshot', true) },
  { keys: ['p'], shown: 'P', does: 'Hide or show the controls', run: ACTIONS.controls },
  { keys: ['mod+z'], shown: `${MOD} Z`, does: 'Undo', repeats: true, run: ACTIONS.undo },
  { keys: ['mod+shift+z', 'mod+y'], shown: `${MOD} Shift Z`, does: 'Redo', repeats: true, run: ACTIONS.redo },
  { keys: ['?', 'f1'], shown: '?', does: 'This sheet', run: ACTIONS.shortcuts },
];

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const mod = ctrlKey || metaKey;
  // Shift is already part of a character such as "?".
  const shift = shiftKey && (mod || key.length > 1);
  return `${mod ? 'mod+' : ''}${shift ? 'shift+' : ''}${key.toLowerCase()}`;
}

const isTyping = (): boolean => document.activeElement?.matches('input[type=text]') ?? false;

export function listenForKeys(): void {
  addEventListener('keydown', (event) => {
    if (!ready.value || event.defaultPrevented || event.altKey || isTyping()) return;
    if (event.key === 'Escape') {
      shortcutsShown.value = controlsHidden.value = false;
      openMenu.value = undefined;
    }
    const key = nameOf(event);
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
    if (!shortcut) return;
    // This also keeps "b" from picking an option in a drop-down that still has the focus.
    event.preventDefault();
    if (!event.repeat || shortcut.repeats) shortcut.run(key);
  });

  desktop?.onMenu((action) => {
    if (isTyping() && (action === 'undo' || action === 'redo')) document.execCommand(action);
    else ACTIONS[action]();
  });
}
