/** A number: drag it, Shift for fine, double-click to reset, arrow keys to step, or type a value. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../app/model/math';
import { fromTravel, toTravel, type RangeParam } from '../../../app/model/params';

export interface SliderManner {
  /** Where modulators have the value right now. */
  readonly modulated?: number;
  /** The crossfader: it goes where it is pressed, and leaves its keys to the shortcuts. */
  readonly isFader?: boolean;
}

interface SliderProps extends SliderManner {
  readonly value: number;
  readonly param: RangeParam;
  readonly label: string;
  readonly name: string;
  readonly attributes: Omit<JSX.HTMLAttributes<HTMLElement>, 'ref'>;
  onChange(value: number | string): void;
}

const FINE = 0.1;
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -Infinity,
  End: Infinity,
};

const tidy = (value: number): number => Number(value.toPrecision(5));

function format({ integer, min, max, unit = '', ...param }: RangeParam, value: number): string {
  const digits = param.digits ?? (integer || max - min >= 200 ? 0 : max - min >= 20 ? 1 : 2);
  return `${value.toFixed(digits)}${/^[a-z]/i.test(unit) ? ' ' : ''}${unit}`;
}

export function Slider({
  param,
  value,
  modulated,
  isFader,
  label,
  name,
  attributes,
  onChange,
}: SliderProps): JSX.Element {
  const [typed, setTyped] = useState<Typed>();
  const root = useRef<HTMLDivElement>(null);
  const drag = useRef<{ x: number; travel: number }>();
  const travel = toTravel(param, value);
  const moveTo = (to: number): void => onChange(tidy(fromTravel(param, to)));

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || typed !== undefined) return;
    const { left, width } = root.current!.getBoundingClientRect();
    // A fader or a playhead goes where it is pressed. Any other value would only jump by accident.
    const jumps = (param.fires || isFader) && !event.shiftKey;
    drag.current = { x: event.clientX, travel: jumps ? (event.clientX - left) / width : travel };
    root.current!.setPointerCapture(event.pointerId);
    if (jumps) moveTo(drag.current.travel);
  }

  function onPointerMove({ clientX, shiftKey }: PointerEvent): void {
    if (!drag.current || clientX === drag.current.x) return;
    const moved = ((clientX - drag.current.x) / root.current!.clientWidth) * (shiftKey ? FINE : 1);
    drag.current = { x: clientX, travel: clamp(drag.current.travel + moved, -0.05, 1.05) };
    moveTo(drag.current.travel);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== root.current || event.ctrlKey || event.metaKey || event.altKey) return;
    // The crossfader has these keys from anywhere, and they should feel the same when it has the focus.
    if (isFader && /^(ArrowLeft|ArrowRight|\d)$/.test(event.key)) return;
    const step = KEY_STEPS[event.key];
    if (step !== undefined) {
      const next = fromTravel(param, travel + step * (event.shiftKey ? FINE : 1));
      const single = param.integer && (next === value || (event.shiftKey && Number.isFinite(step)));
      onChange(single ? value + Math.sign(step) : tidy(next));
    } else if (event.key === 'Enter') setTyped({ text: String(tidy(value)), selected: true });
    else if (/^[\d.-]$/.test(event.key)) setTyped({ text: event.key, selected: false });
    else return;
    event.preventDefault();
  }

  function finishTyping(text: string | undefined, refocus: boolean): void {
    // Half the world writes a decimal comma.
    if (text?.trim()) onChange(text.replace(',', '.').replace(param.unit ?? '', ''));
    setTyped(undefined);
    if (refocus) root.current!.focus();
  }

  return (
    <div
      {...attributes}
      ref={root}
      role="slider"
      tabIndex={0}
      aria-label={name}
      aria-valuemin={param.min}
      aria-valuemax={param.max}
      aria-valuenow={value}
      aria-valuetext={format(param, value)}
      style={{
        '--travel': travel,
        '--origin': toTravel(param, 0),
        '--moved': toTravel(param, modulated ?? value),
      }}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => (drag.current = undefined)}
      onDblClick={() => typed === undefined && onChange(param.initial)}
      onKeyDown={onKeyDown}
    >
      <span>{label}</span>
      {typed === undefined ? (
        <output>{format(param, value)}</output>
      ) : (
        <Entry name={name} {...typed} onFinish={finishTyping} />
      )}
    </div>
  );
}

interface Typed {
  readonly text: string;
  /** So that the next key replaces it. */
  readonly selected: boolean;
}

interface EntryProps extends Typed {
  readonly name: string;
  onFinish(text: string | undefined, refocus: boolean): void;
}

function Entry({ name, text, selected, onFinish }: EntryProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const finished = useRef(false);
  useLayoutEffect(() => {
    input.current!.value = text;
    input.current!.focus();
    if (selected) input.current!.select();
  }, []);

  function finish(keep: boolean, refocus: boolean): void {
    if (finished.current) return;
    finished.current = true;
    onFinish(keep ? input.current!.value : undefined, refocus);
  }

  return (
    <input
      ref={input}
      type="text"
      aria-label={`${name} value`}
      onBlur={() => finish(true, false)}
      onKeyDown={({ key }) => (key === 'Enter' || key === 'Escape') && finish(key === 'Enter', true)}
    />
  );
}
