import type { JSX } from 'preact';
import { NEW_SCENE } from '../../../app/model/scene/edits';
import { chainName, type DeckId } from '../../../app/model/show';
import type { SourceRef } from '../../../app/model/source';
import { factoryScene, SCENE_NAMES } from '../../../presets/scenes';
import { catalog } from '../../../shaders/catalog';
import { Icon } from '../controls/icon';
import { pickFile } from '../files';
import { sourceLabel } from '../names';
import { send, sources, status } from '../session';
import { openMenuBelow, type MenuItem } from '../view';

export function SourcePicker({ deck }: { readonly deck: DeckId }): JSX.Element {
  const source = sources.value[deck];
  const name = source ? sourceLabel(source) : 'Choose a source';
  const item = (label: string, next: SourceRef | null): MenuItem => ({
    label,
    run: () => send({ type: 'load', deck, source: next }),
  });
  const named = (next: SourceRef): MenuItem => item(sourceLabel(next), next);

  function cameras(): MenuItem[] {
    const labels = status.value.cameras;
    if (labels.length === 0) return [item('Camera', { kind: 'camera' })];
    return labels.map((label) => item(label, { kind: 'camera', label }));
  }

  function pickScreen(button: Element): void {
    if (status.value.shell === 'browser') {
      lendClickToEngine();
      return send({ type: 'load', deck, source: { kind: 'screen' } });
    }
    send({ type: 'find-devices', kind: 'screen' });
    openMenuBelow(button, () => [
      { label: 'Screens and windows' },
      ...status.value.screens.map((screen) => item(screen.label, { kind: 'screen', ...screen })),
    ]);
  }

  function open(button: Element): void {
    send({ type: 'find-devices', kind: 'camera' });
    openMenuBelow(button, () => [
      { label: 'File…', run: () => pickFile(deck) },
      {
        label: 'New scene',
        run: () => send({ type: 'new-code', chain: deck, name: 'Untitled.scene', text: NEW_SCENE }),
      },
      { label: 'Scenes' },
      ...SCENE_NAMES.map((scene) => named(factoryScene(scene))),
      { label: 'Visuals' },
      ...[...catalog.visuals.keys()].map((visual) => named({ kind: 'visual', name: visual })),
      { label: 'Live' },
      ...cameras(),
      { label: 'Screen or window…', run: () => pickScreen(button) },
      item('Frame relay', { kind: 'relay' }),
      ...status.value.streams.others.map((other) =>
        item(`Stream: ${other}`, { kind: 'stream', name: other }),
      ),
      ...(source ? [{ label: '' }, item('Eject', null)] : []),
    ]);
  }

  return (
    <button
      class="source-picker"
      aria-haspopup="menu"
      aria-label={`${chainName(deck)} source: ${name}`}
      title={source && 'path' in source ? source.path : 'Chooses what this deck plays'}
      onClick={(event) => open(event.currentTarget)}
    >
      <span>{name}</span>
      <Icon name="down" />
    </button>
  );
}

/** A browser lets a frame capture the screen only after a click, and this click was in the mixer. */
function lendClickToEngine(): void {
  const frame = document.querySelector('iframe');
  if (!frame) return;
  const options = { targetOrigin: new URL(frame.src).origin, delegate: 'display-capture' };
  frame.contentWindow?.postMessage('', options);
}
