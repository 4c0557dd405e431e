/** What this page shows, which no other page needs to know. */
import { signal } from '@preact/signals';

export interface MenuItem {
  readonly label: string;
  /** Without it, the item is a heading. */
  run?(): void;
}

export interface OpenMenu {
  readonly x: number;
  readonly y: number;
  /** Called on every redraw, so a list of devices can fill in while the menu is open. */
  items(): readonly MenuItem[];
}

export const controlsHidden = signal(false);
export const outputsShown = signal(false);
export const shortcutsShown = signal(false);
export const openMenu = signal<OpenMenu | undefined>(undefined);

export function openMenuBelow(element: Element, items: OpenMenu['items']): void {
  const { left, bottom } = element.getBoundingClientRect();
  openMenu.value = { x: left, y: bottom + 2, items };
}
