import type { JSX } from 'preact';
import { RecordPanel } from './record-panel';
import { RelayPanel } from './relay-panel';
import { SharePanel } from './share-panel';
import { WindowsPanel } from './windows-panel';

/** Everywhere that the picture goes. */
export function OutputsDrawer(): JSX.Element {
  return (
    <div class="drawer" role="region" aria-label="Outputs">
      <WindowsPanel />
      <SharePanel />
      <RecordPanel />
      <RelayPanel />
    </div>
  );
}
