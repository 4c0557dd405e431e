import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Params } from '../../../app/model/params';
import { within } from '../../../app/model/scene/declare';
import { chainName, sourcePath, type DeckId } from '../../../app/model/show';
import { Controls } from '../controls/control';

/** The layers that are playing, for when their file cannot be read: it has a typo, or this is a remote. */
export function PlainLayers({
  deck,
  params,
}: {
  readonly deck: DeckId;
  readonly params: Params;
}): JSX.Element {
  const [open, setOpen] = useState('');
  const names = [...new Set(Object.keys(params).map((name) => name.split('/')[0]!))].reverse();
  return (
    <div class="scene">
      {names.map((name) => (
        <div key={name} class="layer-controls">
          <button aria-expanded={name === open} onClick={() => setOpen(name === open ? '' : name)}>
            {name}
          </button>
          {name === open && (
            <Controls
              path={`${sourcePath(deck)}/${name}`}
              params={within(name, params)}
              owner={`${chainName(deck)} ${name}`}
            />
          )}
        </div>
      ))}
    </div>
  );
}
