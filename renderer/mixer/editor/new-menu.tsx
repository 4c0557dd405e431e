import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { SKETCHES } from '../../../presets/sketches';
import sketch from '../../../presets/templates/sketch.hydra';
import { TEMPLATES } from '../../../presets/templates/shaders';
import { readRule } from '../../../app/model/settings';
import { Note } from '../controls/alert';
import { refusal, send, settings } from '../session';
import { aimedDeck } from '../shortcuts';
import { aimed, type MenuItem } from '../view';

const form = signal<'shadertoy' | 'rules' | undefined>(undefined);

const sketchItem = (label: string, name: string, text: string): MenuItem => ({
  label,
  run: () => send({ type: 'new-code', chain: aimedDeck(), name: `${name}.hydra`, text }),
});

export const newMenu = (): MenuItem[] => [
  ...TEMPLATES.map(({ name, file, text, isEffect }) => ({
    label: name,
    run: () => send({ type: 'new-code', chain: isEffect ? aimed.value : aimedDeck(), name: file, text }),
  })),
  sketchItem('Sketch', 'Sketch', sketch),
  { label: 'Example sketches' },
  ...Object.entries(SKETCHES).map(([name, text]) => sketchItem(name, name, text)),
  { label: '' },
  {
    label: settings.value.remoteCode
      ? 'Stop sketches loading from the web'
      : 'Let sketches load from the web',
    run: () => send({ type: 'settings', settings: { remoteCode: !settings.value.remoteCode } }),
  },
  { label: 'From Shadertoy…', run: () => (form.value = 'shadertoy') },
  { label: 'Rules for lines that are not GLSL…', run: () => (form.value = 'rules') },
];

export function EditorForm(): JSX.Element | null {
  const close = (): void => void (form.value = undefined);
  if (!form.value) return null;

  function submit(event: JSX.TargetedEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
    try {
      if (form.value === 'shadertoy')
        send({ type: 'shadertoy', chain: aimedDeck(), id: fields.id!, key: fields.key });
      else
        send({
          type: 'settings',
          settings: {
            shaderRules: fields
              .rules!.split('\n')
              .filter((line) => line.trim())
              .map(readRule),
          },
        });
      close();
    } catch (error) {
      refusal.value = (error as Error).message;
    }
  }

  const rules = settings.value.shaderRules
    .map(({ match, stage }) => (stage ? `${match} => ${stage}` : match))
    .join('\n');
  return (
    <Note onDismiss={close}>
      <form class="controls" onSubmit={submit}>
        <h3>{form.value === 'shadertoy' ? 'From Shadertoy' : 'Rules for lines that are not GLSL'}</h3>
        {form.value === 'shadertoy' ? (
          <>
            <input type="text" name="id" aria-label="Shadertoy id or address" placeholder="Id or address" />
            <input
              type="text"
              name="key"
              aria-label="Shadertoy API key"
              placeholder="API key, the first time"
            />
          </>
        ) : (
          <textarea
            class="control"
            name="rules"
            aria-label="Rules"
            rows={4}
            defaultValue={rules}
            placeholder={'One pattern a line:\n^#\\[vertex\\] => vertex'}
          />
        )}
        <button class="offer">{form.value === 'shadertoy' ? 'Fetch' : 'Keep'}</button>
      </form>
    </Note>
  );
}
