/** What is dragged within the mixer: a source from the library, or a cell. */
import type { SourceRef } from '../../../app/model/source';

const TYPE = 'application/x-moshdeck';

export interface Dragged {
  readonly source: SourceRef;
  /** Its place in the grid. */
  readonly cell?: number;
}

export const dragging = (dragged: Dragged): { draggable: true; onDragStart(event: DragEvent): void } => ({
  draggable: true,
  onDragStart: ({ dataTransfer }: DragEvent): void => dataTransfer?.setData(TYPE, JSON.stringify(dragged)),
});

export const carriesSource = ({ dataTransfer }: DragEvent): boolean =>
  dataTransfer?.types.some((type) => type === 'Files' || type === TYPE) ?? false;

export function draggedIn({ dataTransfer }: DragEvent): Dragged | undefined {
  const text = dataTransfer?.getData(TYPE);
  return text ? (JSON.parse(text) as Dragged) : undefined;
}
