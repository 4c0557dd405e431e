/** The clip grid: pages of cells, each a source with the values that it was left at. */
import * as z from 'zod';
import { choice, integer, trigger } from './params';
import { partShape } from './presets/preset';
import { sourceSchema, type SourceRef } from './source';

export const CELLS_PER_PAGE = 16;
export const MAX_PAGES = 999;

export const GRID_PARAMS = {
  page: integer(1, MAX_PAGES, {
    initial: 1,
    taper: 3,
    played: true,
    help: 'The page that the cells are launched from',
  }),
  previous: trigger({ help: 'Turns back a page' }),
  next: trigger({ help: 'Turns to the next page' }),
  launch: choice(['now', 'beat', 'bar'], {
    initial: 'now',
    played: true,
    label: 'Launch',
    help: 'Launches at once, or on the next beat or bar',
  }),
};

export const CELL_PARAM = trigger({ help: 'Launches this cell of the page' });

/** Under these, a cell's number on its page launches it: on a deck, or on whichever is off air. */
export const CELL_PATHS = { a: '/grid/a', b: '/grid/b', free: '/grid/cell' } as const;

export const cellIndexSchema = z
  .int()
  .min(0)
  .max(CELLS_PER_PAGE * MAX_PAGES - 1);
export const cellSchema = z.object({ source: sourceSchema, ...partShape });

export type Cell = z.output<typeof cellSchema>;
/** By place, counting from 0 through all the pages. */
export type Cells = Readonly<Record<string, Cell>>;

export const cellIndex = (page: number, slot: number): number => (page - 1) * CELLS_PER_PAGE + slot - 1;

/** Fills the empty cells from this place on. Any that the grid has no room for are left out. */
export function withCells(cells: Cells, from: number, sources: readonly SourceRef[]): Cells {
  const next = { ...cells };
  let index = from;
  for (const source of sources) {
    while (index in next) index++;
    if (index < CELLS_PER_PAGE * MAX_PAGES) next[index] = { source, values: {}, modulators: [] };
  }
  return next;
}
