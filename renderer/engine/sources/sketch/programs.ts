/** A sketch's programs, by their text. Going back to a shape that it has had compiles nothing. */
import { InputError, messageOf } from '../../../../app/model/errors';
import { compileProgram, type UserProgram } from '../../gl/user-program';
import { VERTEX } from './compile';
import type { Patch } from './language';

export interface Compilation {
  readonly done: Promise<void>;
  program?: UserProgram;
  failure?: InputError;
}

export interface Programs {
  /** Starts compiling it, if it is new. */
  of(patch: Patch): Compilation;
  /** The context was lost, and took them all with it. */
  forget(): void;
  dispose(): void;
}

const KEPT = 64;

export function createPrograms(gl: WebGL2RenderingContext, path: string): Programs {
  /** The one that was asked for longest ago comes first. */
  const cache = new Map<string, Compilation>();

  function start({ plan: { fragment, lines }, line: own = 1 }: Patch): Compilation {
    const origins = lines.map((line = own) => ({ file: path, line }));
    const compilation: Compilation = {
      done: compileProgram(gl, { text: VERTEX, origins: [] }, { text: fragment, origins }).then(
        (program) => void (compilation.program = program),
        (error: unknown) =>
          void (compilation.failure = error instanceof InputError ? error : new InputError(messageOf(error))),
      ),
    };
    return compilation;
  }

  function free(text: string): void {
    const compilation = cache.get(text)!;
    cache.delete(text);
    const remove = (): void => gl.deleteProgram(compilation.program?.program ?? null);
    if (compilation.program) remove();
    else void compilation.done.then(remove);
  }

  return {
    of(patch) {
      const text = patch.plan.fragment;
      const compilation = cache.get(text) ?? start(patch);
      cache.delete(text);
      cache.set(text, compilation);
      if (cache.size > KEPT) free(cache.keys().next().value!);
      return compilation;
    },
    forget: () => cache.clear(),
    dispose: () => [...cache.keys()].forEach(free),
  };
}
