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
      {(Object.keys(DRAWERS) as DrawerName[])
        .filter((name) => !isRemote || name !== 'editor')
        .map((name) => (
          <button key={name} aria-pressed={drawer.value === name} onClick={() => toggleDrawer(name)}>
            {labelOf(name, {})}
          </button>
        ))}
    </nav>
  );
}
