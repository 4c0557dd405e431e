import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DECK_PARAMS, MIXER_PARAMS } from '../../../app/model/controls';
import { CELL_PATHS, CELLS_PER_PAGE } from '../../../app/model/grid';
import { applyCurve } from '../../../app/model/mixing';
import { REACT_PARAMS } from '../../../app/model/music';
import {
  chainName,
  chainPath,
  onAir,
  reactPath,
  sourcePath,
  valuesAt,
  type DeckId,
} from '../../../app/model/show';
import { sourceParams } from '../../../app/model/table';
import { catalog } from '../../../shaders/catalog';
import { Control, Controls } from '../controls/control';
import { openFiles, uploads, takeDrop } from '../files';
import { useDerived, useStored } from '../hooks';
import { sourceLabel } from '../names';
import { ScenePanel } from '../scene/scene-panel';
import { declarations, meters, select, send, set, sources, status } from '../session';
import { carriesSource, draggedIn } from '../shelf/drags';
import { PresetChips } from '../shelf/preset-bank';
import { EffectChain, useEffectsOn } from './effect-chain';
import { Alert } from '../controls/alert';
import { Preview } from './preview';
import { SourcePicker } from './source-picker';
import { Transport, TRANSPORT_PARAMS } from './transport';

const deckOnAir = select(({ show }) => onAir(show));
const bothSeen = select(({ show }) => {
  const { curve, crossfade } = valuesAt(show.values, '/mixer', MIXER_PARAMS);
  return applyCurve(curve, crossfade) % 1 > 0;
});

interface DeckProps {
  readonly deck: DeckId;
}

function Tally({ deck }: DeckProps): JSX.Element | null {
  if (deckOnAir.value === deck)
    return (
      <span class="tally" title="The crossfader is on this side. Cells and cues launch on the other deck">
        On air
      </span>
    );
  return bothSeen.value ? (
    <span class="tally" title="The audience sees this deck too, until the crossfader is at the far end">
      In the mix
    </span>
  ) : null;
}

export function DeckColumn({ deck }: DeckProps): JSX.Element {
  const [tab, setTab] = useState<'source' | 'effects'>('source');
  const [hovering, setHovering] = useState(false);
  const source = sources.value[deck];
  const effectsOn = useEffectsOn(deck).length;

  function onDrop(event: DragEvent): void {
    const dragged = draggedIn(event);
    setHovering(false);
    if (dragged?.cell !== undefined) set(`${CELL_PATHS[deck]}/${(dragged.cell % CELLS_PER_PAGE) + 1}`, true);
    else if (dragged) send({ type: 'load', deck, source: dragged.source });
    else openFiles(deck, takeDrop(event));
  }

  return (
    <section
      class={`column deck deck-${deck} ${hovering ? 'drop-target' : ''}`}
      aria-label={chainName(deck)}
      onDragOver={(event) => setHovering(carriesSource(event))}
      onDragLeave={() => setHovering(false)}
      onDrop={onDrop}
    >
      <Preview chain={deck}>
        <span class="tag">{deck.toUpperCase()}</span>
        <Tally deck={deck} />
        {!source && <p class="hint">Drop a file here, or choose a source below</p>}
        <DeckProgress deck={deck} />
      </Preview>
      <div class="row">
        <SourcePicker deck={deck} />
        <Control address={`${chainPath(deck)}/opacity`} param={DECK_PARAMS.opacity} owner={chainName(deck)} />
        <Control address={`${reactPath(deck)}/on`} param={REACT_PARAMS.on} owner={chainName(deck)} />
      </div>
      {source?.kind === 'clip' && <Transport deck={deck} />}
      <DeckFault deck={deck} />
      <div class="tabs" role="tablist">
        <button role="tab" aria-selected={tab === 'source'} onClick={() => setTab('source')}>
          Source
        </button>
        <button role="tab" aria-selected={tab === 'effects'} onClick={() => setTab('effects')}>
          Effects {effectsOn > 0 && <b>{effectsOn}</b>}
        </button>
      </div>
      <div class={`panels showing-${tab}`} role="tabpanel">
        <SourcePanel deck={deck} />
        <h2 class="chain-title">Effects {effectsOn > 0 && <b>{effectsOn}</b>}</h2>
        <EffectChain chain={deck} />
      </div>
    </section>
  );
}

function SourcePanel({ deck }: DeckProps): JSX.Element {
  const source = sources.value[deck];
  const detail = useDerived(
    () => [meters.value?.sources[deck].detail, ...(meters.value?.sources[deck].notes ?? [])].join('\n'),
    [deck],
  );
  const { on, ...strengths } = REACT_PARAMS;
  const reacts = useStored(`${reactPath(deck)}/on`, on);
  const params = Object.entries(sourceParams(catalog, source, declarations.value[deck])).filter(
    ([name]) => source?.kind !== 'clip' || !TRANSPORT_PARAMS.includes(name),
  );
  return (
    <div class="source-panel">
      {source && <PresetChips id={`${deck}/source`} />}
      {source?.kind === 'scene' ? (
        <ScenePanel deck={deck} path={source.path} />
      ) : (
        <Controls path={sourcePath(deck)} params={Object.fromEntries(params)} owner={chainName(deck)} />
      )}
      <p class="detail">{detail}</p>
      {reacts && (
        <div class="react">
          <h2>React</h2>
          <Controls path={reactPath(deck)} params={strengths} owner={`${chainName(deck)} react`} />
        </div>
      )}
    </div>
  );
}

function DeckProgress({ deck }: DeckProps): JSX.Element {
  const { loading } = status.value.decks[deck];
  const upload = uploads.value[deck];
  return (
    <div class="messages">
      {upload && <p role="status">{`Copying ${upload.name}… ${Math.round(100 * upload.share)}%`}</p>}
      {loading && (
        <p role="status">
          {loading.source.kind === 'relay' || loading.source.kind === 'stream'
            ? 'Waiting for a sender…'
            : loading.ready
              ? `${sourceLabel(loading.source)} waits for ${loading.held ? 'its cue' : 'the beat'}…`
              : `Loading ${sourceLabel(loading.source)}…`}
        </p>
      )}
    </div>
  );
}

/** It stands below the preview, since the deck may well be playing on. */
function DeckFault({ deck }: DeckProps): JSX.Element | null {
  const error = useDerived(() => status.value.decks[deck].error, [deck]);
  const problem = useDerived(() => meters.value?.sources[deck].problem, [deck]);
  if (error) return <Alert text={error} onDismiss={() => send({ type: 'dismiss', what: deck })} />;
  return problem ? <Alert text={problem} /> : null;
}
