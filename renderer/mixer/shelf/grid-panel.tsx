import type { JSX } from 'preact';
import { AUTOPILOT_PARAMS } from '../../../app/model/cues/cue';
import { CELL_PARAM, CELL_PATHS, cellIndex, CELLS_PER_PAGE, GRID_PARAMS } from '../../../app/model/grid';
import { chainName, DECKS } from '../../../app/model/show';
import { Control, controlsOf } from '../controls/control';
import { pathsOf, takeDrop } from '../files';
import { useDerived } from '../hooks';
import { sourceLabel } from '../names';
import { select, send } from '../session';
import type { MenuItem } from '../view';
import { draggedIn, dragging } from './drags';
import { Thumbnail } from './thumbnail';

const grid = controlsOf('/grid', GRID_PARAMS, 'Grid');

export const page = select(({ show }) => Number(show.values['/grid/page'] ?? 1));
const cells = select(({ show }) => show.cells);
const launched = select(({ show }) => show.launched);
const decks = select(({ status }) => status.decks);
export const missing = select(({ status }) => status.missing);

export function GridPanel(): JSX.Element {
  return (
    <section class="clip-grid" aria-label="Clip grid">
      <div class="cells">
        {Array.from({ length: CELLS_PER_PAGE }, (_, at) => (
          <CellView key={at} slot={at + 1} index={cellIndex(page.value, at + 1)} />
        ))}
      </div>
      <div class="paging">
        <Control {...grid('page')} />
        <div class="pair">
          <Control {...grid('previous')}>◀</Control>
          <Control {...grid('next')}>▶</Control>
        </div>
        <Control {...grid('launch')} />
        <Control address="/autopilot/on" param={AUTOPILOT_PARAMS.on} />
        <button
          title="Empties these 16 cells. Undo brings them back"
          onClick={() => send({ type: 'clear-cells', from: cellIndex(page.value, 1), count: CELLS_PER_PAGE })}
        >
          Clear the page
        </button>
      </div>
    </section>
  );
}

function CellView({ slot, index }: { readonly slot: number; readonly index: number }): JSX.Element {
  const cell = useDerived(() => cells.value[index], [index]);
  const state = useDerived(() => {
    const [coming, playing] = [
      DECKS.find((id) => decks.value[id].loading?.cell === index),
      DECKS.find((id) => launched.value[id] === index),
    ];
    return coming ? `deck-${coming} coming` : playing ? `deck-${playing} playing` : '';
  }, [index]);
  const gone = useDerived(
    () => cell && 'path' in cell.source && missing.value.includes(cell.source.path),
    [cell],
  );

  function onDrop(event: DragEvent): void {
    const dragged = draggedIn(event);
    if (dragged?.cell !== undefined) send({ type: 'move-cell', from: dragged.cell, to: index });
    else if (dragged) send({ type: 'fill-cells', from: index, sources: [dragged.source] });
    else void pathsOf(takeDrop(event)).then((paths) => send({ type: 'fill-cells', from: index, paths }));
  }

  const items: MenuItem[] = [
    ...DECKS.map((deck) => ({
      label: `Store ${chainName(deck)} here`,
      run: () => send({ type: 'store-cell', index, deck }),
    })),
    ...(cell ? [{ label: 'Clear', run: () => send({ type: 'clear-cells', from: index, count: 1 }) }] : []),
  ];
  const name = cell ? sourceLabel(cell.source) : 'empty';
  const help = cell
    ? `${name}${gone ? ' is missing' : ': launches on the deck that is off air'}`
    : 'Drop files, a folder or a source from the library here, or right-click to store a deck';
  const launch = (to: keyof typeof CELL_PATHS) => ({ address: `${CELL_PATHS[to]}/${slot}`, items });

  return (
    <div
      class={`cell ${state} ${gone ? 'missing' : ''}`}
      onDrop={onDrop}
      {...(cell && dragging({ source: cell.source, cell: index }))}
    >
      <Control {...launch('free')} param={{ ...CELL_PARAM, help }} name={`Cell ${slot}: ${name}`} onRelease>
        <>
          {cell && <Thumbnail source={cell.source} values={cell.values} />}
          <span>{cell ? name : slot === 1 ? 'Drop clips here' : slot}</span>
        </>
      </Control>
      {cell &&
        DECKS.map((deck) => (
          <Control
            key={deck}
            {...launch(deck)}
            param={CELL_PARAM}
            name={`Cell ${slot} to ${chainName(deck)}`}
            class={`to deck-${deck}`}
          >
            {deck.toUpperCase()}
          </Control>
        ))}
    </div>
  );
}
