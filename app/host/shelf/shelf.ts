/** What a night is prepared from: files that are opened, the library, the grid, and the show's own file. */
import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { catalog } from '../../../shaders/catalog';
import { hearingFile } from '../../model/assign';
import { InputError, messageOf } from '../../model/errors';
import { kindOfFile } from '../../model/file-names';
import { withCells } from '../../model/grid';
import { partOf } from '../../model/presets/recall';
import type { Command } from '../../model/protocol';
import { fileOf, withRecent } from '../../model/settings';
import { emptyShow, withVenueOf, type ChainId, type Show } from '../../model/show';
import { withPaths } from '../../model/show-media';
import { isProgramFile, sourceForFile, type SourceRef } from '../../model/source';
import { IDLE_DECK } from '../../model/state';
import { checkSource } from '../../model/table';
import { importMap } from '../control/commands';
import type { Decks } from '../decks';
import { documentOf, openDocument, type Document } from '../documents';
import type { Editor } from '../editor';
import { attempt, requireAbsolute } from '../files';
import { isPlayable, isShadertoyJson } from '../shader-files';
import { demoShow, pathsOf } from '../shows';
import type { Store } from '../store';
import type { Tasks } from '../tasks';
import type { Access } from './access';
import type { Library } from './library';
import type { Presets } from './presets';
import { collectMedia, findAgain, saveShow } from './show-files';
import { filesUnder } from './walk';

export type ShelfCommand = Extract<
  Command,
  { type: 'open' | 'paste' | 'relink' | 'library' | 'allow-code' | `${string}-${'show' | 'cell' | 'cells'}` }
>;

export interface ShelfOptions {
  readonly store: Store;
  readonly editor: Editor;
  readonly decks: Decks;
  readonly presets: Presets;
  readonly library: Library;
  readonly access: Access;
  readonly tasks: Tasks;
  /** Keeps a show that another is about to replace. */
  archive(show: Show): void;
}

export function createShelf({
  store,
  editor,
  decks,
  presets,
  library,
  access,
  tasks,
  archive,
}: ShelfOptions): (command: ShelfCommand) => void {
  let saved: Show | undefined;

  function markSaved(path: string): void {
    saved = store.state.show;
    store.update({ settings: withRecent(store.state.settings, path, saved.id!), status: { unsaved: false } });
  }
  store.subscribe(
    ({ state }) =>
      state.show !== saved && !state.status.unsaved && store.update({ status: { unsaved: true } }),
  );

  function replace(show: Show): void {
    archive(store.state.show);
    editor.edit(
      { ...withVenueOf(show, store.state.show), id: randomUUID() },
      { status: { decks: { a: IDLE_DECK, b: IDLE_DECK }, recalled: {} } },
    );
  }

  function take(document: Document, from: string, chain: ChainId): void {
    if (document.kind === 'map') importMap(store, editor, document.map);
    if (document.kind === 'preset') presets.import(document, from, chain);
    if (document.kind !== 'show') return;
    replace(document.show);
    for (const warning of document.warnings) store.notify(warning);
  }

  function open(chain: ChainId, path: string): void {
    const kind = kindOfFile(path);
    if ((kind !== 'document' && kind !== 'audio') || isShadertoyJson(path)) {
      const source = sourceForFile(path);
      requireAbsolute(path);
      access.trust([path]);
      return decks.place(chain, source);
    }
    requireAbsolute(path);
    const document = kind === 'document' ? openDocument(path) : undefined;
    if (!document || document.kind === 'features')
      return store.update({ settings: hearingFile(store.state.settings, path) });
    take(document, basename(path), chain);
    if (document.kind === 'show') markSaved(path);
  }

  function save({
    path: given,
    collect,
    replace: mayReplace,
  }: Extract<Command, { type: 'save-show' }>): void {
    const own = fileOf(store.state);
    const path = given === undefined ? own : kindOfFile(given) === 'document' ? given : `${given}.moshdeck`;
    if (path === undefined) throw new InputError('This show has no file yet. Use Save as.');
    requireAbsolute(path);
    if (path !== own && existsSync(path) && !(mayReplace && path === given))
      throw new InputError(`${path} is there already. Pick another name.`);

    function write(show: Show): void {
      const name = show.name === 'Untitled' ? basename(path!, extname(path!)) : show.name;
      saveShow({ ...show, name }, path!);
      store.update({ show: { ...show, name } });
      markSaved(path!);
    }
    write(decks.remembered());
    if (!collect) return;
    const { id } = store.state.show;
    void tasks.run('Collecting the media', async (progress) => {
      const places = await collectMedia(store.state.show, path, progress);
      if (store.state.show.id !== id)
        throw new InputError('Another show was opened while the media was collected. Collect it again.');
      const moved = (from: string): string => places.get(from) ?? from;
      // The copies are the user's own code if the originals were.
      access.trust(
        [...places].flatMap(([from, to]) =>
          store.state.status.untrusted.includes(from) || !isProgramFile(to) ? [] : to,
        ),
      );
      write(withPaths(decks.remembered(), moved));
      report(`${places.size} files and folders are now beside ${basename(path)}.`);
    });
  }

  /** With a list of whatever is still missing. */
  function report(summary: string, missing = store.state.status.missing): void {
    store.update({
      status: { imported: { summary, notes: missing.slice(0, 200).map((path) => `Still missing: ${path}`) } },
    });
  }

  async function relink(folder: string): Promise<void> {
    const { missing } = store.state.status;
    const places = await findAgain(missing, folder);
    editor.edit(withPaths(store.state.show, (path) => places.get(path) ?? path));
    report(
      `Found ${places.size} of ${missing.length} missing.`,
      missing.filter((path) => !places.has(path)),
    );
  }

  /** The user has just named these, so they must be there, and any code in them is theirs. */
  function chosen(paths: readonly string[]): void {
    for (const path of paths) {
      requireAbsolute(path);
      if (!attempt('read', path, () => statSync(path)).isDirectory()) sourceForFile(path);
    }
    access.trust(paths);
  }

  function fill(from: number, sources: readonly SourceRef[]): void {
    const { show } = store.state;
    editor.edit({ ...show, cells: withCells(show.cells, from, sources) });
  }

  function withoutCells(show: Show, gone: (index: number) => boolean): Show {
    const { a, b } = show.launched;
    const kept = (index: number | null): number | null => (index === null || gone(index) ? null : index);
    return {
      ...show,
      cells: Object.fromEntries(Object.entries(show.cells).filter(([index]) => !gone(Number(index)))),
      launched: { a: kept(a), b: kept(b) },
    };
  }

  return (command) => {
    const { show } = store.state;
    switch (command.type) {
      case 'open':
        try {
          return open(command.deck, command.path);
        } catch (error) {
          if (command.deck === 'master') throw error;
          return decks.fail(command.deck, messageOf(error));
        }
      case 'paste':
        return take(documentOf(command.text, 'The pasted text'), 'Pasted', command.chain);
      case 'new-show':
        return replace(command.demo ? demoShow(command.name) : emptyShow(catalog));
      case 'save-show':
        return save(command);
      case 'relink':
        requireAbsolute(command.folder);
        return void tasks.run('Looking for the missing files', () => relink(command.folder));
      case 'allow-code':
        return access.trust(store.state.status.untrusted);
      case 'library': {
        const { add = [], remove = [] } = command;
        chosen(add);
        editor.edit({
          ...show,
          library: [...new Set([...show.library, ...add])].filter((path) => !remove.includes(path)),
        });
        return void (add.length + remove.length === 0 && library.rescan());
      }
      case 'fill-cells': {
        const { from, sources = [], paths = [] } = command;
        for (const source of sources) checkSource(catalog, source);
        for (const path of pathsOf(sources)) requireAbsolute(path);
        if (paths.length === 0) return fill(from, sources);
        chosen(paths);
        return void tasks.run('Reading the folder', async () => {
          const files = await Promise.all(paths.map((path) => filesUnder(path, isPlayable)));
          fill(from, [...sources, ...files.flat().map(sourceForFile)]);
        });
      }
      case 'store-cell': {
        const { deck, index } = command;
        const source = show.sources[deck];
        if (!source) throw new InputError('There is nothing on that deck to store.');
        const rest = withoutCells(decks.remembered(), (each) => each === index);
        const cell = { source, ...partOf(show, editor.table, { scope: 'source', chain: deck }) };
        return editor.edit({
          ...rest,
          cells: { ...rest.cells, [index]: cell },
          launched: { ...rest.launched, [deck]: index },
        });
      }
      case 'move-cell': {
        const swapped = <T>(index: number | T): number | T =>
          index === command.from ? command.to : index === command.to ? command.from : index;
        const cells = Object.fromEntries(
          Object.entries(show.cells).map(([index, cell]) => [swapped(Number(index)), cell]),
        );
        return editor.edit({
          ...show,
          cells,
          launched: { a: swapped(show.launched.a), b: swapped(show.launched.b) },
        });
      }
      case 'clear-cells':
        return editor.edit(
          withoutCells(show, (index) => index >= command.from && index < command.from + command.count),
        );
    }
  };
}
