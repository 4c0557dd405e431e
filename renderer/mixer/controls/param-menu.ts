import { describeInput } from '../../../app/model/control/binding';
import { canModulate, newModulator, type Modulator } from '../../../app/model/control/modulator';
import type { Param } from '../../../app/model/params';
import { canRandomise } from '../../../app/model/presets/randomise';
import { bindings, locks, modulators, send, set, values } from '../session';
import { chosen, drawer, openMenu, type MenuItem } from '../view';

type Offer = [label: string, from: Modulator['from']];

const FOR_NUMBERS: Offer[] = [
  ['The kick', 'kick'],
  ['The bass', 'low'],
  ['The level', 'level'],
  ['The beat', 'beat'],
  ['An LFO', 'lfo'],
  ['A step sequence', 'steps'],
  ['A random walk', 'walk'],
];

const FOR_TRIGGERS: Offer[] = [
  ['The beat', 'beat'],
  ['The kick', 'kick'],
  ['The snare', 'snare'],
];

function lockItems(address: string, param: Param): MenuItem[] {
  const locked = !locks.value.includes(address);
  const label = locked ? 'Lock against randomising' : 'Unlock';
  return canRandomise(address, param) ? [{ label, run: () => send({ type: 'lock', address, locked }) }] : [];
}

function bindingItems(address: string): MenuItem[] {
  const forget = bindings.value.flatMap(({ target, input }, index) =>
    target === address
      ? {
          label: `Forget ${describeInput(input)}`,
          run: () => send({ type: 'binding', index, binding: null }),
        }
      : [],
  );
  return [{ label: 'Learn a knob, pad or key', run: () => send({ type: 'learn', address }) }, ...forget];
}

function modulatorItems(address: string, param: Param): MenuItem[] {
  if (!canModulate(address, param)) return [];
  function edit(index: number): void {
    chosen.modulator.value = index;
    drawer.value = 'modulators';
  }
  function add(from: Modulator['from']): void {
    const index = modulators.value.length;
    const stored = Number(values.value[address] ?? param.initial);
    send({ type: 'modulator', index, modulator: newModulator(address, param, from, stored) });
    edit(index);
  }
  return [
    ...modulators.value.flatMap(({ target, from }, index) =>
      target === address ? { label: `Edit its ${from} modulator`, run: () => edit(index) } : [],
    ),
    { label: param.type === 'trigger' ? 'Fire on' : 'Modulate with' },
    ...(param.type === 'trigger' ? FOR_TRIGGERS : FOR_NUMBERS).map(([label, from]) => ({
      label,
      run: () => add(from),
    })),
  ];
}

export function menuFor(
  address: string,
  param: Param,
  more: readonly MenuItem[] = [],
): (event: MouseEvent) => void {
  const items = (): MenuItem[] => [
    ...more,
    { label: address },
    // A page that came over the network has no clipboard.
    ...(isSecureContext
      ? [{ label: 'Copy the address', run: () => void navigator.clipboard.writeText(address) }]
      : []),
    ...(param.type === 'trigger' ? [] : [{ label: 'Reset', run: () => set(address, param.initial) }]),
    ...lockItems(address, param),
    ...bindingItems(address),
    ...modulatorItems(address, param),
  ];
  return (event) => {
    event.preventDefault();
    // A finger that rests on a fader is about to move it.
    if ((event as PointerEvent).pointerType === 'touch' && param.type === 'range') return;
    openMenu.value = { x: event.clientX, y: event.clientY, items };
  };
}
