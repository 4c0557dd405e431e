import type { JSX } from 'preact';
import { SHARE_PARAMS } from '../../../app/model/rig';
import type { Publication } from '../../../app/model/state';
import { Control } from '../controls/control';
import { TextField } from '../controls/text-field';
import { Alert } from '../controls/alert';
import { select, send, settings } from '../session';

export const sharing = select(({ status }) => status.sharing);

export function SharePanel(): JSX.Element {
  const { backend, mix } = sharing.value;
  return (
    <section aria-label="Sharing">
      <div class="heading">
        <h2>{backend}</h2>
        <Control address="/share/on" param={SHARE_PARAMS.on} />
      </div>
      <TextField
        name="Share name"
        label="Name"
        value={settings.value.shareName}
        onCommit={(text) => send({ type: 'settings', settings: { shareName: text.trim() || 'Moshdeck' } })}
      />
      <div class="pair">
        <Control address="/share/alpha" param={SHARE_PARAMS.alpha} />
        <Control address="/share/flip" param={SHARE_PARAMS.flip} />
      </div>
      {mix && <PublicationFacts publication={mix} />}
    </section>
  );
}

export function PublicationFacts({ publication }: { readonly publication: Publication }): JSX.Element {
  const { name, width, height, fps, path, dropped, wanted, problem } = publication;
  if (problem) return <Alert text={problem} />;
  return (
    <p class="facts">
      <b>{name}</b> {width}×{height}, {wanted ? `${fps} fps` : 'no receiver yet'}, {path} path, {dropped}{' '}
      dropped
    </p>
  );
}
