import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Icon } from './icon';

interface PickListProps {
  readonly name: string;
  readonly rows: readonly (readonly [first: string, second: string])[];
  readonly chosen: number;
  /** Shown when there are no rows. */
  readonly hint: string;
  onChoose(index: number): void;
  onRemove(index: number): void;
}

/** A list in which one row is being edited. */
export function PickList({ name, rows, chosen, hint, onChoose, onRemove }: PickListProps): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  useEffect(
    () => list.current?.children[chosen]?.scrollIntoView({ block: 'nearest' }),
    [chosen, rows.length],
  );
  if (rows.length === 0) return <p class="facts">{hint}</p>;
  return (
    <ul ref={list} class="pick-list" aria-label={name}>
      {rows.map(([first, second], index) => (
        <li key={index}>
          <button
            title={`${first}: ${second}`}
            aria-current={index === chosen}
            onClick={() => onChoose(index)}
          >
            <b>{first}</b> <span>{second}</span>
          </button>
          <button aria-label={`Remove ${first}, ${second}`} title="Remove" onClick={() => onRemove(index)}>
            <Icon name="close" />
          </button>
        </li>
      ))}
    </ul>
  );
}
