/** The host's side of the editor. A draft plays in place of its file until it is saved or thrown away. */
import { copyFileSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../../model/errors';
import { safeName } from '../../model/file-names';
import type { Command } from '../../model/protocol';
import type { ChainId } from '../../model/show';
import { isProgram, isProgramFile, sourceForFile } from '../../model/source';
import { decodeText } from '../../model/text';
import type { Decks } from '../decks';
import { attempt, readSmallFile } from '../files';
import { isIngredient } from '../reach';
import { answer, type Route } from '../server';
import type { Store } from '../store';
import type { Tasks } from '../tasks';
import type { Access } from './access';
import { fetchShadertoy } from './shadertoy';

export type CodeCommand = Extract<
  Command,
  { type: 'evaluate' | 'run-code' | 'save-code' | 'new-code' | 'shadertoy' }
>;

export interface CodeDesk {
  command(command: CodeCommand): void;
  draftOf(path: string): Buffer | undefined;
  /** Gives the mixer a file's text, or its draft. */
  readonly route: Route;
}

export interface CodeOptions {
  readonly store: Store;
  readonly decks: Decks;
  readonly access: Access;
  readonly tasks: Tasks;
  readonly dataDir: string;
}

const MAX_DRAFTS = 50;

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function createCodeDesk({ store, decks, access, tasks, dataDir }: CodeOptions): CodeDesk {
  const folder = join(dataDir, 'shaders');

  /** A save from another editor is newer than the draft, and wins. */
  const draftOf = (path: string): string | undefined =>
    store.state.settings.drafts.find((draft) => draft.path === path && draft.over === changedAt(path))?.text;

  function requireCode(path: string): void {
    if (!(isProgramFile(path) || isIngredient(path)) || !access.allows(path))
      throw new InputError(`${path} is no code of this show's.`);
  }

  function setDraft(path: string, text: string | null): void {
    const { settings } = store.state;
    const others = settings.drafts.filter((draft) => draft.path !== path);
    const drafts =
      text === null ? others : [...others, { path, text, over: changedAt(path) }].slice(-MAX_DRAFTS);
    store.update({ settings: { ...settings, drafts } });
    access.revise([path]);
  }

  function create(chain: ChainId, name: string, text: string): void {
    const [, stem = 'Untitled', extension = ''] = /^(.+?)(\.\w+)$/.exec(safeName(name)) ?? [];
    if (!isProgramFile(stem + extension))
      throw new InputError(`"${name}" is no name for a shader, a sketch or a plugin.`);
    let path = join(folder, stem + extension);
    for (let copy = 2; existsSync(path); copy++) path = join(folder, `${stem} ${copy}${extension}`);
    attempt(
      'write',
      path,
      () => (mkdirSync(folder, { recursive: true }), writeFileSync(path, text, { flag: 'wx' })),
    );
    store.update({ status: { created: path } });
    decks.place(chain, sourceForFile(path));
  }

  // What a sketch could not load from the web, it now can.
  store.subscribe(({ state: { settings, show }, before }) => {
    if (settings.remoteCode && !before.settings.remoteCode)
      queueMicrotask(() =>
        access.revise(
          Object.values(show.sources)
            .filter(isProgram)
            .map(({ path }) => path),
        ),
      );
  });

  return {
    command(command) {
      if (command.type === 'new-code') return create(command.chain, command.name, command.text);
      if (command.type === 'shadertoy') {
        return void tasks.run('Fetching from Shadertoy', async ({ signal }) => {
          const { name, text } = await fetchShadertoy(
            command.id,
            command.key,
            join(dataDir, 'shadertoy-key'),
            signal,
          );
          create(command.chain, `${name}.json`, text);
        });
      }
      const { type, path, text } = command;
      requireCode(path);
      if (type === 'evaluate') return store.update({}, command);
      if (type === 'run-code') return setDraft(path, text);
      attempt('save', path, () => {
        if (existsSync(path)) copyFileSync(path, `${path}.bak`);
        writeFileAtomic.sync(path, text);
      });
      setDraft(path, null);
    },
    draftOf(path) {
      const text = draftOf(path);
      return text === undefined ? undefined : Buffer.from(text);
    },
    route: {
      roles: ['mixer'],
      handle({ response, url }) {
        const path = url.searchParams.get('path') ?? '';
        requireCode(path);
        answer(response, 200, draftOf(path) ?? decodeText(readSmallFile(path)));
      },
    },
  };
}
