/** A small picture of the window, with the picture's corners as handles. */
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { CORNERS, PIN_PARAMS } from '../../../app/model/rig';
import { valuesAt } from '../../../app/model/show';
import { set, settings } from '../session';

const FINE = 0.1;
const KEY_STEP = 0.005;
const ARROWS: Readonly<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function CornerPin({ path }: { readonly path: string }): JSX.Element {
  const values = valuesAt(settings.value.values, path, PIN_PARAMS);
  const frame = useRef<HTMLDivElement>(null);
  const drag = useRef<{ x: number; y: number; clientX: number; clientY: number }>();
  const corners = CORNERS.map(([name, homeX, homeY]) => ({
    name,
    homeX,
    homeY,
    x: values[`${name}-x`],
    y: values[`${name}-y`],
  }));

  function moveTo(name: string, x: number, y: number): void {
    set(`${path}/${name}-x`, Number(x.toFixed(4)));
    set(`${path}/${name}-y`, Number(y.toFixed(4)));
  }

  function onPointerMove(name: string, { clientX, clientY, shiftKey }: PointerEvent): void {
    const from = drag.current;
    if (!from) return;
    const pace = shiftKey ? FINE : 1;
    const x = from.x + (pace * (clientX - from.clientX)) / frame.current!.clientWidth;
    const y = from.y + (pace * (clientY - from.clientY)) / frame.current!.clientHeight;
    drag.current = { x, y, clientX, clientY };
    moveTo(name, x, y);
  }

  return (
    <div class="pin" title="Corner pin. Drag a corner or use the arrow keys, with Shift for fine steps">
      <div ref={frame}>
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <polygon points={corners.map(({ x, y }) => `${x},${y}`).join(' ')} />
        </svg>
        <span>Corner pin</span>
        {corners.map(({ name, x, y, homeX, homeY }) => (
          <button
            key={name}
            aria-label={`Pin the ${name.replace('-', ' ')} corner`}
            style={{ '--x': x, '--y': y }}
            onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
              currentTarget.setPointerCapture(pointerId);
              drag.current = { x, y, clientX, clientY };
            }}
            onPointerMove={(event) => onPointerMove(name, event)}
            onLostPointerCapture={() => (drag.current = undefined)}
            onDblClick={() => moveTo(name, homeX, homeY)}
            onKeyDown={(event) => {
              const [arrow, step] = [ARROWS[event.key], KEY_STEP * (event.shiftKey ? FINE : 1)];
              if (!arrow) return;
              event.preventDefault();
              moveTo(name, x + step * arrow[0], y + step * arrow[1]);
            }}
          />
        ))}
      </div>
    </div>
  );
}
