import { createContext, type Context } from './context';
import { createPrograms, type Programs } from './programs';
import { createStamper, type Stamper } from './stamps';
import { createTally, type Tally } from './tally';
import { createPool, type Pool } from './targets';

/** The one WebGL context, and the resources that everything on it shares. */
export interface Gpu extends Context {
  readonly pool: Pool;
  readonly programs: Programs;
  readonly stamper: Stamper;
  readonly tally: Tally;
  /** Nothing may be drawn until the context is back. */
  readonly lost: boolean;
  /** How often it has been lost. */
  readonly losses: number;
  /** After a lost context, regl's objects exist again but are empty, and raw GL objects are gone. */
  onRestore(listener: () => void): void;
}

/** A browser brings most contexts back unasked, and sooner than this. */
const ASK_BACK_MS = 500;

export function createGpu(): Gpu {
  const context = createContext();
  const tally = createTally(context.gl);
  context.regl.on('lost', tally.clear);
  const programs = createPrograms(context);
  const stamper = createStamper(context);
  const onRestore = (listener: () => void): void => void context.regl.on('restore', listener);

  // The context is back a moment before regl has heard, so `isContextLost` alone is not enough.
  let awaitingRestore = false;
  let losses = 0;
  const switcher = context.gl.getExtension('WEBGL_lose_context');
  context.regl.on('lost', () => {
    awaitingRestore = true;
    const loss = ++losses;
    setTimeout(
      () => loss === losses && context.gl.isContextLost() && switcher?.restoreContext(),
      ASK_BACK_MS,
    );
  });
  onRestore(() => {
    awaitingRestore = false;
    programs.restore();
    stamper.restore();
  });

  return {
    ...context,
    pool: createPool(context.regl),
    programs,
    stamper,
    tally,
    onRestore,
    get losses() {
      return losses;
    },
    get lost() {
      return awaitingRestore || context.gl.isContextLost();
    },
  };
}
