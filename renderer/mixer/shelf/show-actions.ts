/** What the File menu does, in the desktop app's own menu and in the mixer's. */
import { fileName, safeName } from '../../../app/model/file-names';
import { fileOf } from '../../../app/model/settings';
import { DEMO_SHOWS } from '../../../presets/shows';
import { desktop, isRemote, select, send, settings, showName, status } from '../session';
import type { MenuItem } from '../view';
import { askPaths } from './paths';

export const showFile = select(fileOf);

async function saveAs(collect = false): Promise<void> {
  const [path] = await askPaths({
    kind: 'save',
    title: 'Save the show',
    suggested: showFile.value ?? `${safeName(showName.value)}.moshdeck`,
  });
  // The system's dialog has already asked before it gives the name of a file that exists.
  if (path) send({ type: 'save-show', path, collect, replace: desktop !== undefined });
}

export const SHOW_ACTIONS = {
  async 'open-show'(): Promise<void> {
    const [path] = await askPaths({ kind: 'document', title: 'Open a show, presets or a map' });
    if (path) send({ type: 'open', deck: 'master', path });
  },
  save: (): void => (showFile.value ? send({ type: 'save-show' }) : void saveAs()),
  'save-as': (): void => void saveAs(),
  collect: (): void => void saveAs(true),
  async relink(): Promise<void> {
    const [folder] = await askPaths({ kind: 'folder', title: 'The folder where the files are now' });
    if (folder) send({ type: 'relink', folder });
  },
};

export function showMenu(): MenuItem[] {
  const { recent } = settings.value;
  const ofFiles: MenuItem[] = [
    { label: 'Open…', run: SHOW_ACTIONS['open-show'] },
    { label: showFile.value ? `Save ${fileName(showFile.value)}` : 'Save', run: SHOW_ACTIONS.save },
    { label: 'Save as…', run: SHOW_ACTIONS['save-as'] },
    { label: 'Collect with its media…', run: SHOW_ACTIONS.collect },
    ...(status.value.missing.length > 0 ? [{ label: 'Find missing media…', run: SHOW_ACTIONS.relink }] : []),
    ...(recent.length > 0 ? [{ label: 'Recent' }] : []),
    ...recent.map(({ path }) => ({
      label: fileName(path),
      run: () => send({ type: 'open', deck: 'master', path }),
    })),
  ];
  return [
    { label: 'New show', run: () => send({ type: 'new-show', demo: false }) },
    ...(isRemote ? [] : ofFiles),
    { label: 'Demo shows' },
    ...DEMO_SHOWS.map(({ name }) => ({
      label: name,
      run: () => send({ type: 'new-show', demo: true, name }),
    })),
  ];
}
