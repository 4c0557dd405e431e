/** The file of the scene on a deck, as the mixer reads and changes it. */
import { useEffect, useState } from 'preact/hooks';
import { InputError } from '../../../app/model/errors';
import type { Value } from '../../../app/model/params';
import { within } from '../../../app/model/scene/declare';
import { unsaved, withValues, type Written } from '../../../app/model/scene/edits';
import { factoryName } from '../../../app/model/scene/factory';
import { readScene } from '../../../app/model/scene/read';
import { sourcePath, type DeckId } from '../../../app/model/show';
import { factoryText } from '../../../presets/scenes';
import { vocabulary } from '../../../shaders/layers/vocabulary';
import { withToken } from '../../link';
import { useDerived } from '../hooks';
import { declarations, send, settings, status, values } from '../session';

export interface OpenScene extends Written {
  readonly path: string;
  /** It has a draft, or values that its file lacks. */
  readonly changed: boolean;
  /** Plays the edited text. A built-in scene is first copied to the user's folder. */
  edit(change: (scene: Written) => string): void;
  /** Drops the show's values for a layer that is going, so that a later one of its name starts afresh. */
  forget(layer: string): void;
  save(): void;
}

async function readText(path: string): Promise<string> {
  const builtIn = factoryText(path);
  if (builtIn !== undefined) return builtIn;
  const response = await fetch(withToken('/code', { path }));
  if (!response.ok) throw new InputError(await response.text());
  return response.text();
}

async function read(path: string, text: string): Promise<Written> {
  const { layers } = await readScene(
    path,
    async (file) => (file === path ? text : readText(file)),
    vocabulary,
  );
  return { text, layers };
}

const storedOn = (deck: DeckId): Record<string, Value> => within(sourcePath(deck), values.value);
const unsavedOn = (deck: DeckId): [string, Value][] =>
  unsaved(storedOn(deck), declarations.value[deck]?.params ?? {});

/** Nothing while the file cannot be read. */
export function useScene(deck: DeckId, path: string): OpenScene | undefined {
  const [scene, setScene] = useState<(Written & { path: string }) | undefined>(undefined);
  const revisions = useDerived(() => status.value.revisions, []);
  const declaration = useDerived(() => declarations.value[deck], [deck]);
  const changed = useDerived(
    () => unsavedOn(deck).length > 0 || settings.value.drafts.some((draft) => draft.path === path),
    [deck, path],
  );

  useEffect(() => {
    let wanted = true;
    void readText(path)
      .then((text) => read(path, text))
      .catch(() => undefined)
      .then((found) => wanted && setScene(found && { ...found, path }));
    return () => void (wanted = false);
  }, [path, revisions]);

  // Once the file has the show's values, the show lets go of them, or they would hide later changes to the file.
  const [saving, setSaving] = useState(false);
  useEffect(() => {
    if (!saving) return;
    setSaving(false);
    const params = declaration?.params ?? {};
    const same = ([name, value]: [string, Value]): boolean =>
      Math.abs(Number(value) - Number(params[name]!.initial)) <= 1e-5 * Math.abs(Number(value)) &&
      typeof value === 'number';
    if (unsavedOn(deck).every(same)) send({ type: 'reset', path: sourcePath(deck) });
  }, [declaration]);

  if (scene?.path !== path) return undefined;
  const builtIn = factoryName(path);
  const copy = (text: string): void =>
    send({ type: 'new-code', chain: deck, name: `${builtIn}.scene`, text });

  return {
    ...scene,
    changed,
    edit(change) {
      // With the present values, so that a duplicate or a copy looks like what is playing.
      void read(path, withValues(scene, unsavedOn(deck)))
        .then(change)
        .then((text) => (builtIn ? copy(text) : send({ type: 'run-code', path, text })));
    },
    forget: (layer) => send({ type: 'reset', path: `${sourcePath(deck)}/${layer}` }),
    save() {
      const text = withValues(scene, unsavedOn(deck));
      if (builtIn) return copy(text);
      setSaving(true);
      send({ type: 'save-code', path, text });
    },
  };
}
