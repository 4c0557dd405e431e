import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fileName } from '../../../app/model/file-names';
import { cellIndex } from '../../../app/model/grid';
import { chainName, DECKS } from '../../../app/model/show';
import { sourceForFile, type SourceRef } from '../../../app/model/source';
import { factoryScene, SCENE_NAMES } from '../../../presets/scenes';
import { catalog } from '../../../shaders/catalog';
import { Icon } from '../controls/icon';
import { pathsOf, takeDrop } from '../files';
import { sourceLabel } from '../names';
import { isRemote, select, send } from '../session';
import { openMenuBelow, type MenuItem } from '../view';
import { dragging } from './drags';
import { page } from './grid-panel';
import { askPaths } from './paths';
import { Thumbnail } from './thumbnail';

const ROW_PIXELS = 34;
const ROWS_DRAWN = 8;
const MAX_ROOTS_LISTED = 20;

const files = select(({ status }) => status.library);
const roots = select(({ show }) => show.library);
const search = signal('');

/** Without case or accents. */
const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** A file is found by its name and by that of its folder. */
const entries = computed(() => [
  ...files.value.map((path) => ({
    source: sourceForFile(path) as SourceRef,
    words: plain(path.split(/[\\/]/).slice(-2).join(' ')),
  })),
  ...[...catalog.visuals.keys()].map((name) => ({
    source: { kind: 'visual', name } as SourceRef,
    words: `visual ${name}`,
  })),
  ...SCENE_NAMES.map((name) => ({ source: factoryScene(name) as SourceRef, words: `scene ${name}` })),
]);

const found = computed(() => {
  const wanted = plain(search.value).split(/\s+/);
  return entries.value
    .filter(({ words }) => wanted.every((word) => words.includes(word)))
    .map(({ source }) => source);
});

const add = (paths: string[]): void => void (paths.length > 0 && send({ type: 'library', add: paths }));

const menu = (): MenuItem[] => [
  { label: 'Add a folder…', run: () => void askPaths({ kind: 'folder', title: 'Add a folder' }).then(add) },
  { label: 'Add files…', run: () => void askPaths({ kind: 'sources', title: 'Add files' }).then(add) },
  {
    label: `Put these ${found.value.length} in the grid`,
    run: () => send({ type: 'fill-cells', from: cellIndex(page.value, 1), sources: found.value }),
  },
  { label: 'Look through the folders again', run: () => send({ type: 'library' }) },
  ...(roots.value.length > 0 ? [{ label: 'Take out of the library' }] : []),
  ...roots.value
    .slice(-MAX_ROOTS_LISTED)
    .map((path) => ({ label: fileName(path), run: () => send({ type: 'library', remove: [path] }) })),
  ...(roots.value.length > 1
    ? [{ label: 'Everything', run: () => send({ type: 'library', remove: [...roots.value] }) }]
    : []),
];

/** Only the rows in view exist, so its length costs nothing. */
export function LibraryPanel(): JSX.Element {
  const [scrolled, setScrolled] = useState(0);
  const first = Math.max(0, Math.min(Math.floor(scrolled / ROW_PIXELS), found.value.length - ROWS_DRAWN));
  return (
    <section aria-label="Library" onDrop={(event) => void pathsOf(takeDrop(event)).then(add)}>
      <div class="heading">
        <input
          type="text"
          aria-label="Search the library"
          placeholder={`Search ${entries.value.length} sources`}
          value={search.value}
          onInput={({ currentTarget }) => (search.value = currentTarget.value)}
          onKeyDown={({ key, currentTarget }) =>
            (key === 'Enter' || key === 'Escape') && currentTarget.blur()
          }
        />
        {!isRemote && (
          <button
            aria-haspopup="menu"
            title="Adds your folders and files, which you can also drop here"
            onClick={(event) => openMenuBelow(event.currentTarget, menu)}
          >
            Library <Icon name="down" />
          </button>
        )}
      </div>
      {found.value.length === 0 && <p class="facts">No source or folder has that in its name.</p>}
      <div class="scrolls" onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}>
        <ul
          class="library"
          style={{
            height: found.value.length * ROW_PIXELS,
            paddingTop: first * ROW_PIXELS,
            '--pitch': `${ROW_PIXELS}px`,
          }}
        >
          {found.value.slice(first, first + ROWS_DRAWN).map((source) => (
            <Row key={JSON.stringify(source)} source={source} />
          ))}
        </ul>
      </div>
    </section>
  );
}

function Row({ source }: { readonly source: SourceRef }): JSX.Element {
  const name = sourceLabel(source);
  return (
    <li {...dragging({ source })} title={'path' in source ? source.path : name}>
      <Thumbnail source={source} />
      <span>{name}</span>
      {DECKS.map((deck) => (
        <button
          key={deck}
          class={`deck-${deck}`}
          aria-label={`Load ${name} on ${chainName(deck)}`}
          title={`Loads it on ${chainName(deck)}`}
          onClick={() => send({ type: 'load', deck, source })}
        >
          {deck.toUpperCase()}
        </button>
      ))}
    </li>
  );
}
