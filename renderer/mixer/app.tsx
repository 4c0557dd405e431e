import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Menu } from './controls/menu';
import { OutputsDrawer } from './outputs/drawer';
import { DeckColumn } from './panels/deck';
import { Header } from './panels/header';
import { MasterColumn } from './panels/master';
import { Notices } from './panels/notices';
import { OutputBar } from './panels/output-bar';
import { ShortcutSheet } from './panels/shortcut-sheet';
import { linkStatus, ready, settings } from './session';
import { controlsHidden, openMenu, outputsShown, shortcutsShown } from './view';

export function App(): JSX.Element {
  if (ready.value) return <Mixer />;
  const refused = linkStatus.value === 'refused';
  return (
    <p class="waiting">
      {refused
        ? 'Open the whole address that "moshdeck serve" printed, with the part after #.'
        : 'Connecting…'}
    </p>
  );
}

function Mixer(): JSX.Element {
  const { theme } = settings.value;
  useEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  return (
    <div class={controlsHidden.value ? 'mixer controls-hidden' : 'mixer'}>
      <Header />
      <Notices />
      <main>
        <DeckColumn deck="a" />
        <MasterColumn />
        <DeckColumn deck="b" />
      </main>
      <div>
        {outputsShown.value && <OutputsDrawer />}
        <OutputBar />
      </div>
      {shortcutsShown.value && <ShortcutSheet />}
      {openMenu.value && <Menu menu={openMenu.value} />}
    </div>
  );
}
