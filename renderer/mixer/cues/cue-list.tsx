import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { CUE_PARAM, type Cue } from '../../../app/model/cues/cue';
import { Control } from '../controls/control';
import { Icon } from '../controls/icon';
import { send } from '../session';
import { chosen, type MenuItem } from '../view';
import { clockTime, coming, conditionOf, counted, cues, current } from './coming';

function summaryOf(cue: Cue): string {
  const ends = { hand: [], bars: [counted(cue.bars, 'bar')], sound: [`until ${conditionOf(cue)}`] }[
    cue.advance
  ];
  const [starts, then] = [
    cue.at === undefined ? [] : [`at ${clockTime(cue.at)}`],
    cue.next ? [`then ${cue.next}`] : [],
  ];
  return [...starts, cue.transition, ...ends, ...then].join(', ');
}

function add(what: 'deck' | 'mixer'): void {
  chosen.cue.value = cues.value.length;
  send({ type: 'capture-cue', index: cues.value.length, what });
}

function menuOf(index: number): MenuItem[] {
  return [
    { label: 'Store the deck on air here', run: () => send({ type: 'capture-cue', index, what: 'deck' }) },
    { label: 'Store the whole mixer here', run: () => send({ type: 'capture-cue', index, what: 'mixer' }) },
    { label: 'Move up', run: () => send({ type: 'move-cue', index, to: Math.max(0, index - 1) }) },
    { label: 'Move down', run: () => send({ type: 'move-cue', index, to: index + 1 }) },
  ];
}

export function CueList(): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const [playing, next] = [current.value, coming.value?.index];
  useEffect(() => {
    for (const index of [next, playing])
      list.current?.children[index ?? -1]?.scrollIntoView({ block: 'nearest' });
  }, [playing, next]);

  return (
    <section aria-label="Cues">
      <div class="heading">
        <h2>Cues</h2>
        <button
          title="A cue that puts this look on the deck that is off air, and goes over to it"
          onClick={() => add('deck')}
        >
          Add the deck on air
        </button>
        <button
          title="A cue that sets both decks and the crossfader as they are now"
          onClick={() => add('mixer')}
        >
          Add the mixer
        </button>
      </div>
      {cues.value.length === 0 && <p class="facts">Make a look, then add it as a cue.</p>}
      <ul ref={list} class="pick-list cue-list" aria-label="Cue list">
        {cues.value.map((cue, index) => (
          <li key={index} class={index === playing ? 'playing' : index === next ? 'next' : ''}>
            <Control
              address={`/cues/${index + 1}`}
              param={CUE_PARAM}
              name={`Launch ${cue.name}`}
              items={menuOf(index)}
            >
              {`▶ ${index + 1}`}
            </Control>
            <button
              title={`${cue.name}: ${summaryOf(cue)}`}
              aria-current={index === chosen.cue.value}
              onClick={() => (chosen.cue.value = index)}
            >
              <b>{cue.name}</b> <span>{summaryOf(cue)}</span>
            </button>
            <button
              aria-label={`Remove ${cue.name}`}
              title="Remove"
              onClick={() => send({ type: 'cue', index, cue: null })}
            >
              <Icon name="close" />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
