import { useSignalEffect } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { PREVIEWS } from '../../../app/model/protocol';
import { chainName, type ChainId } from '../../../app/model/show';
import { preview } from '../session';
import { aimed } from '../view';

/** JPEG smears a preview's colour this many pixels into its neighbour. */
const BLEED = 1;

interface PreviewProps {
  readonly chain: ChainId;
  readonly children?: ComponentChildren;
}

export function Preview({ chain, children }: PreviewProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useSignalEffect(() => {
    const [atlas, target] = [preview.value, canvas.current];
    // A bitmap that a newer one has replaced is closed, and has no width.
    if (!atlas?.width || !target) return;
    const pitch = atlas.width / PREVIEWS.length;
    const [width, height] = [pitch - 2 * BLEED, atlas.height];
    if (target.width !== width || target.height !== height) Object.assign(target, { width, height });
    target.getContext('2d', { alpha: false })!.drawImage(atlas, -PREVIEWS.indexOf(chain) * pitch - BLEED, 0);
  });
  return (
    <div
      class={aimed.value === chain ? 'preview aimed' : 'preview'}
      onPointerDown={() => (aimed.value = chain)}
    >
      <canvas
        ref={canvas}
        role="img"
        aria-label={`${chain === 'master' ? 'Program' : chainName(chain)} preview`}
      />
      {children}
    </div>
  );
}
