import type { JSX } from 'preact';
import { CROSSFADE } from '../../../app/model/assign';
import { MASTER_PARAMS, MIXER_PARAMS } from '../../../app/model/controls';
import { Control, controlsOf } from '../controls/control';
import { openFiles, takeDrop } from '../files';
import { useStored } from '../hooks';
import { set } from '../session';
import { narrow } from '../view';
import { EffectChain, useEffectsOn } from './effect-chain';
import { Preview } from './preview';
import { TransitionPanel } from './shader-slot';

const mixer = controlsOf('/mixer', MIXER_PARAMS);
const master = controlsOf('/master', MASTER_PARAMS);

export function MasterColumn(): JSX.Element {
  const blackout = useStored('/master/blackout', MASTER_PARAMS.blackout);
  const freeze = useStored('/master/freeze', MASTER_PARAMS.freeze);
  const inBeats = useStored('/mixer/in-beats', MIXER_PARAMS['in-beats']);
  const effectsOn = useEffectsOn('master').length;
  return (
    <section
      class="column master"
      aria-label="Master"
      onDrop={(event) => openFiles('master', takeDrop(event))}
    >
      <Preview chain="master">
        <span class={`tag ${blackout || freeze ? 'warning' : ''}`}>
          {blackout ? 'Blackout' : freeze ? 'Frozen' : 'Program'}
        </span>
      </Preview>
      {!narrow.value && <Fader />}
      <div class="mix-settings">
        {(['blend', 'curve', 'swap', inBeats ? 'beats' : 'time', 'in-beats'] as const).map((name) => (
          <Control key={name} {...mixer(name)} />
        ))}
      </div>
      <div class="tabs">
        <h2>Master effects {effectsOn > 0 && <b>{effectsOn}</b>}</h2>
        <Control {...master('seed')} />
      </div>
      <div class="panels">
        <TransitionPanel />
        <EffectChain chain="master" />
      </div>
      {!narrow.value && <Panic />}
    </section>
  );
}

export function Fader(): JSX.Element {
  return (
    <div class="fader">
      <button
        class="deck-a"
        aria-label="Cut to deck A"
        title="Cut to deck A"
        onClick={() => set(CROSSFADE, 0)}
      >
        A
      </button>
      <Control {...mixer('crossfade')} />
      <button
        class="deck-b"
        aria-label="Cut to deck B"
        title="Cut to deck B"
        onClick={() => set(CROSSFADE, 1)}
      >
        B
      </button>
      <Control {...mixer('auto')} />
    </div>
  );
}

export function Panic(): JSX.Element {
  return (
    <div class="panic">
      <Control {...master('blackout')} class="blackout" />
      <Control {...master('freeze')} class="freeze" />
    </div>
  );
}
