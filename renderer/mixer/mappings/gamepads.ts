import { send } from '../session';

const POLL_MS = 8;
/** A stick never rests exactly in the middle. */
const DEAD_ZONE = 0.08;
const LEAST_MOVE = 0.004;

const levelOfAxis = (lean: number): number =>
  0.5 + (Math.sign(lean) * Math.max(Math.min(Math.abs(lean), 1) - DEAD_ZONE, 0)) / (2 - 2 * DEAD_ZONE);

/** Gamepads have no events for their controls, so they are polled, but only while one is connected. */
export function listenForGamepads(): void {
  const levels = new Map<string, number>();
  let timer: number | undefined;

  function note(pad: number, kind: 'button' | 'axis', number: number, level: number): void {
    const key = `${pad} ${kind} ${number}`;
    // A browser shows a gamepad only once a button is down, and that first press counts.
    const before = levels.get(key) ?? (kind === 'button' ? 0 : level);
    const moved = Math.abs(level - before) >= LEAST_MOVE || (level !== before && level % 0.5 === 0);
    levels.set(key, moved ? level : before);
    if (moved) send({ type: 'gesture', input: { kind, number }, level });
  }

  function poll(): void {
    const pads = navigator.getGamepads().filter((pad) => pad !== null);
    if (pads.length === 0) timer = void clearInterval(timer);
    for (const { index, buttons, axes } of pads) {
      buttons.forEach(({ value }, number) => note(index, 'button', number, value));
      axes.forEach((lean, number) => note(index, 'axis', number, levelOfAxis(lean)));
    }
  }

  addEventListener('gamepadconnected', () => (timer ??= window.setInterval(poll, POLL_MS)));
}
