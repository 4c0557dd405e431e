/** What the desktop app gives the mixer page, as `window.desktop`. */

/** Menu items that concern the page alone. */
export type PageAction = 'shortcuts' | 'controls' | 'undo' | 'redo';

export const MENU_CHANNEL = 'menu';

export interface DesktopBridge<File> {
  /** Empty for a file that is not on disk. */
  pathOf(file: File): string;
  onMenu(listener: (action: PageAction) => void): void;
}
