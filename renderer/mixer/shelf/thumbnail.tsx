import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Values } from '../../../app/model/show';
import type { SourceRef } from '../../../app/model/source';
import { withToken } from '../../link';
import { useDerived } from '../hooks';
import { select } from '../session';

const made = select(({ status }) => status.thumbnails);

/** Rows that only fly past in a scroll ask for nothing. */
const SETTLE_MS = 60;

export function Thumbnail({
  source,
  values,
}: {
  readonly source: SourceRef;
  readonly values?: Values;
}): JSX.Element {
  const url = withToken('/thumbnail', { cell: JSON.stringify({ source, values }) });
  const [state, setState] = useState<{ url: string; image?: string }>();
  const settled = state?.url === url;
  // While it is being made, each thumbnail that is finished may be this one.
  const tries = useDerived(() => (settled ? 0 : made.value), [settled]);

  useEffect(() => {
    if (settled) return;
    const controller = new AbortController();
    async function ask(): Promise<void> {
      const response = await fetch(url, { signal: controller.signal });
      if (response.status !== 202)
        setState({ url, image: response.ok ? URL.createObjectURL(await response.blob()) : undefined });
    }
    const timer = setTimeout(() => ask().catch(() => {}), SETTLE_MS);
    return () => (clearTimeout(timer), controller.abort());
  }, [url, tries]);
  useEffect(() => () => void (state?.image && URL.revokeObjectURL(state.image)), [state]);

  return (
    <span class={`thumbnail ${!settled ? 'awaited' : state.image ? '' : 'absent'}`}>
      {settled && state.image && <img src={state.image} alt="" draggable={false} />}
    </span>
  );
}
