import { app, session, type WebPreferences } from 'electron';
import type { Host } from '../host/host';

export const SANDBOXED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
};

/** Each page gets only the permissions that it needs, and none may leave its address or open another. */
export function restrictSession({ mixerUrl, engineUrl }: Host): void {
  const granted = new Map([
    [new URL(engineUrl).origin, ['media']],
    [new URL(mixerUrl).origin, ['clipboard-sanitized-write', 'clipboard-read']],
  ]);
  const allows = (url: string, permission: string): boolean =>
    [...granted].some(
      ([origin, allowed]) => allowed.includes(permission) && `${url}/`.startsWith(`${origin}/`),
    );

  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((contents, permission, answer) =>
    answer(allows(contents.getURL(), permission)),
  );
  defaultSession.setPermissionCheckHandler((_, permission, origin) => allows(origin, permission));
  // Chromium would otherwise download a dictionary.
  defaultSession.setSpellCheckerLanguages([]);

  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}
