/** What the desktop app gives the mixer page, as `window.desktop`. */

/** Menu items that the page carries out. */
export type PageAction =
  'shortcuts' | 'controls' | 'undo' | 'redo' | 'open-show' | 'save' | 'save-as' | 'collect' | 'relink';

export interface PathRequest {
  readonly kind: 'document' | 'sources' | 'folder' | 'save';
  readonly title: string;
  readonly suggested?: string;
}

export const MENU_CHANNEL = 'menu';
export const CHOOSE_CHANNEL = 'choose';

export interface DesktopBridge<File> {
  /** Empty for a file that is not on disk. */
  pathOf(file: File): string;
  choose(request: PathRequest): Promise<string[]>;
  onMenu(listener: (action: PageAction) => void): void;
}
