/** The texture behind `spectrum(x)` and `waveform(x)`: one row for each. */
import type { Regl, Texture2D } from 'regl';
import { BINS, type Heard } from '../../../app/model/audio/features';

export interface Scopes {
  readonly texture: Texture2D;
  /** Uploads nothing if the texture already holds this sound. */
  show(heard: Heard): void;
  restore(): void;
}

export function createScopes(regl: Regl): Scopes {
  const rows = { width: BINS, height: 2, data: new Uint8Array(2 * BINS) };
  const texture = regl.texture({ ...rows, format: 'luminance', min: 'linear', mag: 'linear' });
  let shown: Heard | undefined;
  return {
    texture,
    show(heard) {
      if (heard === shown) return;
      shown = heard;
      rows.data.set(heard.spectrum);
      rows.data.set(heard.waveform, BINS);
      texture.subimage(rows);
    },
    restore: () => void (shown = undefined),
  };
}
