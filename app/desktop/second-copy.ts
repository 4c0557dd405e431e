/** One data folder has one Moshdeck. Another that is started hands over its files, and leaves. */
import { app, type BrowserWindow } from 'electron';
import { resolve } from 'node:path';
import * as z from 'zod';
import type { Host } from '../host/host';
import { namesBuiltIn, sourceOfFile } from '../host/launch';
import { messageOf } from '../model/errors';
import { DECKS } from '../model/show';

const handedSchema = z.object({ files: z.array(z.string()) });

export const isFirstCopy = (files: readonly string[]): boolean =>
  app.requestSingleInstanceLock({ files: files.map((file) => (namesBuiltIn(file) ? file : resolve(file))) });

export function takeHandedFiles({ store, director }: Host, mixer: BrowserWindow): void {
  function open(files: readonly string[]): void {
    for (const [index, path] of files.slice(0, DECKS.length).entries()) {
      const deck = DECKS[index]!;
      try {
        director.command(
          namesBuiltIn(path)
            ? { type: 'load', deck, source: sourceOfFile(path) }
            : { type: 'open', deck, path },
        );
      } catch (error) {
        store.notify(messageOf(error));
      }
    }
    if (mixer.isMinimized()) mixer.restore();
    mixer.focus();
  }
  app.on('second-instance', (_, __, ___, data) => open(handedSchema.safeParse(data).data?.files ?? []));
  app.on('open-file', (event, path) => (event.preventDefault(), open([path])));
}
