import { labelOf } from '../../app/model/params';
import { factoryName } from '../../app/model/scene/factory';
import { sourceName, type SourceRef } from '../../app/model/source';

/** What the mixer calls a source everywhere. Files and devices keep their own spelling. */
export function sourceLabel(source: SourceRef): string {
  const name = sourceName(source);
  const builtIn = source.kind === 'visual' || (source.kind === 'scene' && factoryName(source.path));
  if (!builtIn) return name;
  return name === 'hip-hop' ? 'Hip-hop' : labelOf(name, {});
}
