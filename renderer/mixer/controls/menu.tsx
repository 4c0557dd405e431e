import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { wrap } from '../../../app/model/math';
import { narrow, openMenu, type OpenMenu } from '../view';

/** A longer menu goes into columns, so that its last items need no scrolling. */
const ROWS = 18;
const MAX_COLUMNS = 3;

const close = (): void => void (openMenu.value = undefined);

export function Menu({ menu }: { readonly menu: OpenMenu }): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const items = menu.items();
  const columnCount = narrow.value ? 1 : Math.min(Math.ceil(items.length / ROWS), MAX_COLUMNS);

  useLayoutEffect(() => {
    const { style, offsetWidth, offsetHeight } = root.current!;
    style.left = `${Math.max(0, Math.min(menu.x, innerWidth - offsetWidth - 4))}px`;
    style.top = `${Math.max(0, Math.min(menu.y, innerHeight - offsetHeight - 4))}px`;
  });
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    const dismiss = ({ target }: Event): void => void (root.current!.contains(target as Node) || close());
    root.current!.querySelector('button')?.focus();
    addEventListener('pointerdown', dismiss);
    return () => {
      removeEventListener('pointerdown', dismiss);
      opener?.focus();
    };
  }, [menu]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Tab') close();
    if (!step) return;
    event.preventDefault();
    const buttons = [...root.current!.querySelectorAll('button')];
    buttons[wrap(buttons.indexOf(event.target as HTMLButtonElement) + step, buttons.length)]?.focus();
  }

  return (
    <div ref={root} class="menu" role="menu" onKeyDown={onKeyDown}>
      <div role="none" style={{ columnCount: `${columnCount}` }}>
        {items.map(({ label, run }, index) =>
          run ? (
            <button key={index} role="menuitem" onClick={() => (close(), run())}>
              {label}
            </button>
          ) : label ? (
            <p key={index}>{label}</p>
          ) : (
            <hr key={index} />
          ),
        )}
      </div>
    </div>
  );
}
