import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { PREVIEWS } from '../../app/model/protocol';
import { chainName } from '../../app/model/show';
import { Menu } from './controls/menu';
import { DeckColumn } from './panels/deck';
import { Drawer } from './panels/drawer';
import { Footer } from './panels/footer';
import { Header } from './panels/header';
import { Fader, MasterColumn, Panic } from './panels/master';
import { Notices } from './panels/notices';
import { ShortcutSheet } from './panels/shortcut-sheet';
import { isRemote, linkStatus, ready, select } from './session';
import { aimed, controlsHidden, drawer, narrow, openMenu, pickingToLearn, shortcutsShown } from './view';

const themeName = select(({ settings }) => settings.theme);

const NO_TOKEN = isRemote
  ? 'Scan the code under Mappings in the mixer to pair this device.'
  : 'Open the whole address that "moshdeck serve" printed, with the part after #.';

export function App(): JSX.Element {
  if (ready.value) return <Mixer />;
  const refused = linkStatus.value === 'refused';
  return <p class="waiting">{refused ? NO_TOKEN : 'Connecting…'}</p>;
}

function Mixer(): JSX.Element {
  const theme = themeName.value;
  useEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  return (
    <div
      class={`mixer ${controlsHidden.value ? 'controls-hidden' : ''} ${pickingToLearn.value ? 'picking' : ''}`}
    >
      <Header />
      <Notices />
      {narrow.value && <ColumnTabs />}
      <main class={`showing-${aimed.value}`}>
        <DeckColumn deck="a" />
        <MasterColumn />
        <DeckColumn deck="b" />
      </main>
      <div class="below">
        <Drawer />
        {narrow.value && (
          <div class="strip">
            <Fader />
            <Panic />
          </div>
        )}
        <Footer />
      </div>
      {shortcutsShown.value && <ShortcutSheet />}
      {openMenu.value && <Menu menu={openMenu.value} />}
    </div>
  );
}

function ColumnTabs(): JSX.Element {
  return (
    <div class="column-tabs">
      {PREVIEWS.map((chain) => (
        <button
          key={chain}
          class={`deck-${chain}`}
          aria-pressed={aimed.value === chain && !drawer.value}
          onClick={() => ([aimed.value, drawer.value] = [chain, undefined])}
        >
          {chainName(chain)}
        </button>
      ))}
    </div>
  );
}
