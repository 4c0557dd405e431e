/** Runs the flash limiter's passes, and keeps what they need from frame to frame. */
import type { Picture } from '../../../app/model/picture';
import { chosen, judged, measured, remembered, TILES } from '../../../shaders/outputs/flash-limiter';
import type { Painter } from '../gl/painter';
import type { Pool } from '../gl/targets';

export interface FlashLimiter {
  apply(picture: Picture, on: boolean, painter: Painter): Picture;
  reset(): void;
}

export function createFlashLimiter(pool: Pool): FlashLimiter {
  const [memory, shown] = [pool.holder(), pool.holder()];
  const reset = (): void => [memory, shown].forEach((holder) => holder.hold());

  return {
    reset,
    apply(picture, on, { draw, frame }) {
      if (!on) return (reset(), picture);
      const now = draw(picture);
      const tiles = draw(measured(now), TILES);
      const before = memory.target ?? tiles;
      const hold = draw(judged(tiles, before), { width: 1, height: 1 });
      const result = draw(chosen(now, shown.target ?? now, hold));
      memory.hold(draw(remembered(tiles, before, hold, frame.delta), TILES));
      shown.hold(result);
      return result;
    },
  };
}
