import { openOutputWindow, type OutputWindow } from './output-window';

/** The output windows that are open, in the order that they were opened. */
export interface Windows {
  /** False if the browser blocked the pop-up. */
  open(id: number): boolean;
  close(id: number): void;
  all(): ReadonlyMap<number, OutputWindow>;
}

export function createWindows(inBrowser: boolean): Windows {
  const windows = new Map<number, OutputWindow>();

  function all(): Map<number, OutputWindow> {
    for (const [id, { window }] of windows) if (window.closed) windows.delete(id);
    return windows;
  }
  addEventListener('pagehide', () => all().forEach(({ window }) => window.close()));

  return {
    all,
    open(id) {
      const opened = all().get(id) ?? openOutputWindow(id, inBrowser);
      if (opened) windows.set(id, opened);
      return opened !== undefined;
    },
    close: (id) => all().get(id)?.window.close(),
  };
}
