/** Sends each key to whoever it is for: learning, one of the show's bindings, or a built-in shortcut. */
import { sourcePath } from '../../app/model/show';
import { commandForPasted } from './pasting';
import { bindings, declarations, desktop, learning, ready, send, set, table, values } from './session';
import { ACTIONS, SHORTCUTS } from './shortcuts';
import { aimed, controlsHidden, openMenu, performanceShown, pickingToLearn, shortcutsShown } from './view';

const MODIFIERS = ['Shift', 'Control', 'Meta', 'Alt', 'AltGraph'];

function nameOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const mod = ctrlKey || metaKey;
  // The number row is known by its place, since what it types with and without Shift depends on the layout.
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  // Shift is already part of a character such as "?".
  const shift = shiftKey && (mod || key.length > 1 || digit);
  return `${mod ? 'mod+' : ''}${shift ? 'shift+' : ''}${digit ?? key.toLowerCase()}`;
}

const isTyping = (): boolean => document.activeElement?.matches('input[type=text], textarea, .code') ?? false;

const sendKey = (key: string, level: number): void =>
  send({ type: 'gesture', input: { kind: 'key', key }, level });

/** The user's own keys come first, even before the slider that has the focus. */
function listenForBoundKeys(): void {
  /** By the physical key, since its name changes if Shift is let go first. */
  const held = new Map<string, string>();
  const release = (code: string): void =>
    void (held.has(code) && (sendKey(held.get(code)!, 0), held.delete(code)));

  function onKeyDown(event: KeyboardEvent): void {
    if (!ready.value || event.altKey || isTyping() || ['Escape', 'Tab', ...MODIFIERS].includes(event.key))
      return;
    const key = nameOf(event);
    const bound = bindings.value.filter(({ input }) => input.kind === 'key' && input.key === key);
    if (!learning.value && bound.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    held.set(event.code, key);
    if (!event.repeat || (bound.length > 0 && bound.every(({ mode }) => mode === 'step'))) sendKey(key, 1);
  }

  addEventListener('keydown', onKeyDown, { capture: true });
  addEventListener('keyup', ({ code }) => release(code));
  addEventListener('blur', () => [...held.keys()].forEach(release));
}

const PUNCTUATION: Readonly<Record<string, string>> = {
  BracketLeft: '[',
  BracketRight: ']',
  Semicolon: ';',
  Quote: "'",
};

/** A plugin's own keys act with Shift, on the chosen deck. */
function fireSourceKey({ key, code, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const deck = aimed.value;
  if (!shiftKey || ctrlKey || metaKey || deck === 'master') return false;
  const typed = [key.toLowerCase(), PUNCTUATION[code]];
  const found = [...table.value].find(
    ([address, param]) => param.key && typed.includes(param.key) && address.startsWith(sourcePath(deck)),
  );
  if (found) set(found[0], found[1].type !== 'toggle' || !(values.value[found[0]] ?? found[1].initial));
  return found !== undefined;
}

/** A shader may read the keyboard itself. Its keys still do whatever else they do. */
function passKeysOn(): void {
  for (const type of ['keydown', 'keyup'] as const) {
    addEventListener(
      type,
      ({ keyCode: code, repeat }) => {
        const listened = ready.value && Object.values(declarations.value).some((each) => each?.listens);
        if (listened && !repeat && !isTyping())
          send({ type: 'hand', event: { kind: 'key', code: code & 255, down: type === 'keydown' } });
      },
      { capture: true },
    );
  }
}

export function listenForKeys(): void {
  passKeysOn();
  addEventListener('paste', ({ clipboardData }) => {
    const text = clipboardData?.getData('text');
    if (text && ready.value && !isTyping()) send(commandForPasted(text));
  });
  listenForBoundKeys();
  addEventListener('keydown', (event) => {
    if (!ready.value || event.defaultPrevented || event.altKey || isTyping()) return;
    if (event.key === 'Escape') {
      shortcutsShown.value = performanceShown.value = controlsHidden.value = pickingToLearn.value = false;
      openMenu.value = undefined;
      if (learning.value) send({ type: 'learn', address: null });
    }
    if (fireSourceKey(event)) return event.preventDefault();
    const key = nameOf(event);
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
    // A drop-down that has the focus keeps its arrows.
    if (!shortcut || (/^arrow(up|down)/.test(key) && event.target instanceof HTMLSelectElement)) return;
    // This also keeps "b" from picking an option in it.
    event.preventDefault();
    if (!event.repeat || shortcut.repeats) shortcut.run(key);
  });

  desktop?.onMenu((action) => {
    if (isTyping() && (action === 'undo' || action === 'redo')) document.execCommand(action);
    else void ACTIONS[action]();
  });
}
