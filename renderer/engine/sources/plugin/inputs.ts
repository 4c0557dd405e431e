/**
 * Each type of `ui` item, as an element and a parameter. A value goes in the way a hand would put it, by the
 * element and its events, because plugins listen to their inputs and work them from their own code.
 */
import { choice, color, range, text, toggle, trigger, type Param } from '../../../../app/model/params';
import { callIfThere, type Instance, type Item, type SelectOption } from './api';
import type { Control } from './controls';
import type { Folder } from './folder';
import { hexToRgb } from './helpers';

interface Place {
  readonly instance: Instance;
  readonly folder: Folder;
  readonly variable: string;
  readonly described: Pick<Param, 'label' | 'group' | 'help' | 'steady'>;
  create<Tag extends 'input' | 'button' | 'select' | 'textarea'>(
    tag: Tag,
    look?: Item,
  ): HTMLElementTagNameMap[Tag];
}

type Input = (item: Item, place: Place) => Pick<Control, 'param' | 'set' | 'fromPreset'> | undefined;

function send(element: HTMLElement & { disabled: boolean }, ...types: string[]): void {
  // A disabled element ignores the mouse, but a preset or a fader must still reach it.
  const { disabled } = element;
  element.disabled = false;
  for (const type of types) element.dispatchEvent(new Event(type, { bubbles: true }));
  if (disabled) element.disabled = true;
}

const edited = (element: Parameters<typeof send>[0]): void => send(element, 'input', 'change');
const press = (button: HTMLButtonElement): void => send(button, 'mousedown', 'mouseup', 'click');

/** Copies what `read` gives to the instance, now and on each event. */
function bind(element: HTMLElement, event: string, item: Item, place: Place, read: () => unknown): void {
  const { instance, variable } = place;
  instance[variable] = read();
  element.addEventListener(event, () => {
    instance[variable] = read();
    const other = item.dispatchEvent && (instance[item.dispatchEvent] as HTMLInputElement | undefined);
    if (other && other !== element) send(other, 'input');
    callIfThere(instance, item.trigger);
  });
}

function numberOr(given: unknown, otherwise: number): number {
  const number = parseFloat(String(given));
  return Number.isFinite(number) ? number : otherwise;
}

const numeric: Input = (item, place) => {
  const given = numberOr(item.value, NaN);
  // A slider has limits even when it names none. A number field has none, and a parameter needs some.
  const reach = item.type === 'range' ? 100 : Math.max(1000, 10 * Math.abs(given || 0));
  const min = numberOr(item.min, item.type === 'range' ? 0 : -reach);
  const named = numberOr(item.max, reach);
  const max = named > min ? named : min + 1;
  const whole = item.step === undefined && [min, max, given || 0].every(Number.isInteger);
  const step = Math.max(0, numberOr(item.step, whole ? 1 : 0));

  const input = Object.assign(place.create('input'), { type: item.type, min, max, step: step || 'any' });
  input.value = String(numberOr(given, item.type === 'range' ? (min + max) / 2 : Math.max(0, min)));
  bind(input, 'input', item, place, () => Number(input.value));
  const initial = Number(input.value);
  return {
    param: range(Math.min(min, initial), Math.max(max, initial), {
      ...place.described,
      initial,
      integer: step > 0 && Number.isInteger(step) && Number.isInteger(min),
      digits: step > 0 ? step.toFixed(10).replace(/^\d+\.|0+$/g, '').length : undefined,
    }),
    set: (value) => edited(Object.assign(input, { value })),
  };
};

const checkbox: Input = (item, place) => {
  const input = Object.assign(place.create('input'), { type: 'checkbox', checked: Boolean(item.checked) });
  bind(input, 'input', item, place, () => input.checked);
  return {
    param: toggle(input.checked, place.described),
    set(value) {
      input.checked = Boolean(value);
      send(input, 'click', 'input', 'change');
    },
  };
};

const colorWell: Input = (item, place) => {
  const hex = String(item.value ?? '#000').replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  const input = Object.assign(place.create('input'), { type: 'color', value: hex });
  bind(input, 'input', item, place, () => hexToRgb(input.value));
  return {
    param: color(input.value, place.described),
    set: (value) => edited(Object.assign(input, { value })),
  };
};

const textarea: Input = (item, place) => {
  const area = Object.assign(place.create('textarea'), { value: item.value ?? '' });
  bind(area, 'input', item, place, () => area.value);
  return { param: text(area.value, place.described), set: (value) => edited(Object.assign(area, { value })) };
};

/** With several options it steps through them, and is a choice. Otherwise it does something, and is a trigger. */
const button: Input = (item, place) => {
  const listed = typeof item.options === 'string' ? item.options.split(',') : (item.options ?? []);
  const cycle = [...new Set(Array.from(listed, String))];
  const initial = String(item.text ?? cycle[0] ?? '');
  const element = Object.assign(place.create('button'), { textContent: initial });
  let chosen: string | undefined;
  element.addEventListener('click', () => {
    const shown = element.textContent!;
    element.textContent = chosen ?? cycle[(cycle.indexOf(shown) + 1) % cycle.length] ?? shown;
  });
  bind(element, 'click', item, place, () => element.textContent);
  if (cycle.length < 2) {
    const label = place.described.label ?? (initial || undefined);
    return { param: trigger({ ...place.described, label }), set: () => press(element) };
  }
  return {
    param: choice(cycle.includes(initial) ? cycle : [initial, ...cycle], { ...place.described, initial }),
    set(value) {
      chosen = String(value);
      press(element);
      chosen = undefined;
    },
  };
};

const radioGroup: Input = (item, place) => {
  const looks = [...(item.buttons ?? [])].filter(Boolean);
  const labels = looks.map((look) => String(look.text));
  const initial = labels.find((label) => label === String(item.active)) ?? labels[0];
  if (initial === undefined) return undefined;
  const buttons = looks.map((look) =>
    Object.assign(place.create('button', look), { textContent: look.text }),
  );
  const light = (label: string): void =>
    buttons.forEach((one, at) => one.classList.toggle('on', labels[at] === label));
  buttons.forEach((one, at) => {
    one.addEventListener('click', () => light(labels[at]!));
    bind(one, 'click', { ...item, ...looks[at] }, place, () => labels[at]);
  });
  light(initial);
  Object.assign(place.instance, { [place.variable]: initial, [`${place.variable}Inputs`]: buttons });
  return {
    param: choice([...new Set(labels)], { ...place.described, initial }),
    set: (value) => press(buttons[labels.indexOf(String(value))]!),
  };
};

/** One with no options is filled by the plugin later, as with fonts, so its parameter takes any text. */
const select: Input = (item, place) => {
  const element = place.create('select');
  const listed = typeof item.options === 'string' ? item.options.split(',') : [...(item.options ?? [])];
  for (const entry of listed.filter((one) => one !== undefined)) {
    const option: SelectOption = typeof entry === 'object' ? entry : { value: entry };
    const value = String(option.value ?? option.text);
    element.add(new Option(String(option.text ?? value), value, option.selected, option.selected));
  }
  bind(element, 'change', item, place, () => element.value);
  if (element.length === 0) {
    return {
      param: text('', place.described),
      set(value) {
        element.replaceChildren(new Option(String(value), String(value)));
        edited(element);
      },
    };
  }
  const values = Array.from(element.options, (option) => option.value);
  const texts = Array.from(element.options, (option) => option.text);
  const labels = new Set(texts).size === texts.length ? texts : values;
  return {
    param: choice([...new Set(labels)], { ...place.described, initial: labels[element.selectedIndex]! }),
    set: (label) => edited(Object.assign(element, { value: values[labels.indexOf(String(label))] })),
    fromPreset: (stored) => labels[values.indexOf(String(stored))] ?? stored,
  };
};

const file: Input = (_, { create, described, folder }) => {
  const input = Object.assign(create('input'), { type: 'file' });
  let wanted = '';
  return {
    param: text('', {
      ...described,
      steady: true,
      help: "The name of a picture or a clip in the plugin's folder",
    }),
    set(value) {
      const name = (wanted = String(value));
      if (name === '') return;
      folder.open(name, (arrived) => {
        if (name !== wanted) return;
        const transfer = new DataTransfer();
        transfer.items.add(arrived);
        edited(Object.assign(input, { files: transfer.files }));
      });
    },
  };
};

export const INPUTS = {
  range: numeric,
  number: numeric,
  checkbox,
  color: colorWell,
  button,
  buttonRadioSwitchGroup: radioGroup,
  select,
  textarea,
  file,
};
