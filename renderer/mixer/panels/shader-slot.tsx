/** The user's own filters and transition, whose controls are known only once they have loaded. */
import type { JSX } from 'preact';
import { MIXER_PARAMS } from '../../../app/model/controls';
import { COMMON_PARAMS } from '../../../app/model/effect';
import { fileName } from '../../../app/model/file-names';
import { TRANSITION } from '../../../app/model/show';
import { Alert } from '../controls/alert';
import { Control, Controls } from '../controls/control';
import { Icon } from '../controls/icon';
import { edit, shaders } from '../editor/files';
import { useDerived } from '../hooks';
import { declarations, isRemote, meters, send } from '../session';

export const shaderLabel = (file: string): string => fileName(file).replace(/\.\w+$/, '');

export function ShaderControls({
  path,
  owner,
}: {
  readonly path: string;
  readonly owner: string;
}): JSX.Element {
  const problem = useDerived(() => meters.value?.shaders[path]?.problem, [path]);
  const own = Object.entries(declarations.value[path]?.params ?? {}).filter(
    ([name]) => path === TRANSITION || !(name in COMMON_PARAMS),
  );
  return (
    <>
      <Controls path={path} params={Object.fromEntries(own)} owner={owner} />
      {problem && <Alert text={problem} />}
    </>
  );
}

export function ShaderButtons({
  path,
  owner,
}: {
  readonly path: string;
  readonly owner: string;
}): JSX.Element {
  return (
    <>
      {!isRemote && (
        <button aria-label={`Edit ${owner}`} title="Edit its code" onClick={() => edit(shaders.value[path]!)}>
          <Icon name="code" />
        </button>
      )}
      <button
        aria-label={`Remove ${owner}`}
        title="Remove"
        onClick={() => send({ type: 'remove-shader', path })}
      >
        <Icon name="close" />
      </button>
    </>
  );
}

/** While there is one, it takes the place of the blend. */
export function TransitionPanel(): JSX.Element | null {
  const file = shaders.value[TRANSITION];
  if (!file) return null;
  return (
    <div class="effect on">
      <div class="effect-head">
        <h2>Transition: {shaderLabel(file)}</h2>
        <Control address="/mixer/shader" param={MIXER_PARAMS.shader} name="Use the transition" />
        <ShaderButtons path={TRANSITION} owner="the transition" />
      </div>
      <ShaderControls path={TRANSITION} owner="Transition" />
    </div>
  );
}
