/** The browser half of the tests of sketches that make sound: the real engine, with its sound rendered offline. */
import type { Value } from '../../app/model/params';
import { emptyShow } from '../../app/model/show';
import { sourceForFile } from '../../app/model/source';
import { initialStatus } from '../../app/model/state';
import { startTake } from '../../renderer/engine/audio/offline-bus';
import { createEngine } from '../../renderer/engine/engine';
import { createGpu } from '../../renderer/engine/gl/gpu';
import { withToken } from '../../renderer/link';
import { catalog } from '../../shaders/catalog';

export interface Session {
  path: string;
  seconds: number;
  set?: Record<string, Value>;
  /** At this time, the file gets the text of another. Null ejects it. */
  edit?: { at: number; path: string | null };
}

const FPS = 10;
const gpu = createGpu();

// Nothing here may open a sound device.
Object.assign(window, { AudioContext: class {} });

async function listen({ path, seconds, set, edit }: Session) {
  let text = path;
  const mediaUrl = (asked: string) => withToken('/media', { path: asked === path ? text : asked });
  const engine = createEngine({ gpu, catalog, live: false, mediaUrl });
  const values = { '/render/width': 64, '/render/height': 64, '/mixer/crossfade': 0, ...set };
  const show = { ...emptyShow(catalog), values, sources: { a: sourceForFile(path), b: null } };
  const take = startTake(seconds);
  const sound = new Float32Array(48_000 * seconds);
  let length = 0;

  engine.follow(show);
  for (let frame = 0; frame < seconds * FPS; frame++) {
    if (edit && frame === edit.at * FPS) {
      text = edit.path ?? text;
      engine.follow(edit.path ? show : emptyShow(catalog), {
        ...initialStatus('browser'),
        revisions: { [path]: 1 },
      });
    }
    await engine.settled();
    engine.advance(frame === 0 ? 0 : 1 / FPS);
    for await (const sample of take.until((frame + 1) / FPS)) {
      sample.copyTo(sound.subarray(length), { planeIndex: 0, format: 'f32-planar' });
      length += sample.numberOfFrames;
      sample.close();
    }
  }
  const report = engine.readings().sources.a;
  engine.follow(emptyShow(catalog));
  const bytes = Array.from(new Uint8Array(sound.buffer), (byte) => String.fromCharCode(byte));
  return { report, used: take.used, sound: btoa(bytes.join('')) };
}

export type Listen = typeof listen;
Object.assign(window, { listen });
