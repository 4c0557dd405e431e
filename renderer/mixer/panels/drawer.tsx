/** The panels under the decks, one set at a time. */
import type { FunctionComponent, JSX } from 'preact';
import { labelOf } from '../../../app/model/params';
import { CueEditor } from '../cues/cue-editor';
import { CueList } from '../cues/cue-list';
import { RunningPanel } from '../cues/running';
import { EditorPanel } from '../editor/editor-panel';
import { BindingsPanel } from '../mappings/bindings-panel';
import { MonitorPanel } from '../mappings/monitor-panel';
import { NetworkPanel } from '../mappings/network-panel';
import { AudioPanel } from '../music/audio-panel';
import { Inspector } from '../music/meters';
import { ModulatorsPanel } from '../music/modulators-panel';
import { TempoPanel } from '../music/tempo';
import { PicturePanel } from '../outputs/picture-panel';
import { RecordPanel } from '../outputs/record-panel';
import { RelayPanel } from '../outputs/relay-panel';
import { SharePanel } from '../outputs/share-panel';
import { WindowsPanel } from '../outputs/windows-panel';
import { isRemote } from '../session';
import { GridPanel } from '../shelf/grid-panel';
import { LibraryPanel } from '../shelf/library-panel';
import { PresetsPanel } from '../shelf/preset-bank';
import { DRAWER_KEYS } from '../shortcuts';
import { drawer, toggleDrawer, type DrawerName } from '../view';

const DRAWERS: Record<DrawerName, FunctionComponent[]> = {
  clips: [LibraryPanel, GridPanel],
  presets: [PresetsPanel],
  cues: [CueList, RunningPanel, CueEditor],
  editor: [EditorPanel],
  music: [TempoPanel, AudioPanel, Inspector],
  modulators: [ModulatorsPanel],
  mappings: [BindingsPanel, MonitorPanel, ...(isRemote ? [] : [NetworkPanel])],
  outputs: [WindowsPanel, PicturePanel, SharePanel, RecordPanel, RelayPanel],
};

const HOLDS: Record<DrawerName, string> = {
  clips: 'The library and the clip grid',
  presets: 'Stored sources, effects, decks and mixes',
  cues: 'The cue list and the autopilot',
  editor: 'The code of shaders, sketches and scenes',
  music: 'The tempo, and the sound that is listened to',
  modulators: 'What moves controls by itself',
  mappings: 'Bindings for MIDI, OSC and keys, and pairing with a phone',
  outputs: 'Projectors, picture size, sharing and recording',
};

export function Drawer(): JSX.Element | null {
  const name = drawer.value;
  if (!name) return null;
  return (
    <div class={`drawer ${name}`} role="region" aria-label={`${labelOf(name, {})} drawer`}>
      {DRAWERS[name].map((Panel) => (
        <Panel key={Panel} />
      ))}
    </div>
  );
}

export function DrawerTabs(): JSX.Element {
  return (
    <nav>
      {Object.entries(DRAWER_KEYS)
        .filter(([, name]) => !isRemote || name !== 'editor')
        .map(([key, name]) => (
          <button
            key={name}
            title={`${HOLDS[name]} (${key.toUpperCase()})`}
            aria-pressed={drawer.value === name}
            onClick={() => toggleDrawer(name)}
          >
            {labelOf(name, {})}
          </button>
        ))}
    </nav>
  );
}
