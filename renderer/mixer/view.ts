/** What this page shows, which no other page needs to know. */
import { signal } from '@preact/signals';
import type { ChainId } from '../../app/model/show';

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

export type DrawerName =
  'clips' | 'presets' | 'cues' | 'editor' | 'music' | 'modulators' | 'mappings' | 'outputs';

export const controlsHidden = signal(false);
export const drawer = signal<DrawerName | undefined>(undefined);
/** The column that the keys act on, and the one that a phone shows. */
export const aimed = signal<ChainId>('master');
/** A click on a control learns it, rather than changing it. */
export const pickingToLearn = signal(false);
/** The rows being edited. Past the end of its list, it is the newest. */
export const chosen = { binding: signal(Infinity), modulator: signal(Infinity), cue: signal(0) };
export const performanceShown = signal(false);
export const shortcutsShown = signal(false);
export const openMenu = signal<OpenMenu | undefined>(undefined);

export function openMenuBelow(element: Element, items: OpenMenu['items']): void {
  const { left, bottom } = element.getBoundingClientRect();
  openMenu.value = { x: left, y: bottom + 2, items };
}

export function toggleDrawer(name: DrawerName): void {
  drawer.value = drawer.value === name ? undefined : name;
}

const narrowScreen = matchMedia('(max-width: 900px)');
export const narrow = signal(narrowScreen.matches);
narrowScreen.onchange = ({ matches }) => (narrow.value = matches);
