import { JOB_PATHS, type CheckJob, type JobResult } from '../../../app/model/job';
import { emptyShow } from '../../../app/model/show';
import { catalog } from '../../../shaders/catalog';
import type { Engine } from '../engine';
import { bindForReading } from '../gl/context';
import type { Gpu } from '../gl/gpu';
import { shoot, warningsOf } from './frames';
import { post } from './post';

/** Spread over two seconds, so that a clip which fades in from black does not count as blank. */
const GLIMPSE = { frames: 5, fps: 2 };
/** Video codecs leave black a level or two off. */
const BLACK_LEVEL = 3;

export async function check(
  gpu: Gpu,
  engine: Engine,
  { show, keepFrame }: CheckJob,
): Promise<Partial<JobResult>> {
  let blank = true;
  try {
    for await (const index of shoot(gpu, engine, { show, ...GLIMPSE })) {
      blank &&= isBlack(gpu);
      // The time limit is for each frame, so a heavy source passes on a slow machine.
      await post(JOB_PATHS.progress, '', index + 1);
    }
    if (keepFrame) await post(JOB_PATHS.frame, await gpu.canvas.convertToBlob());
    return { blank, warnings: warningsOf(engine, show) };
  } finally {
    // Nothing of this file may be left for the next.
    engine.follow(emptyShow(catalog));
    engine.compose();
  }
}

function isBlack({ gl, canvas: { width, height } }: Gpu): boolean {
  const pixels = new Uint8Array(4 * width * height);
  bindForReading(gl, null);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels.every((level, index) => index % 4 === 3 || level <= BLACK_LEVEL);
}
