/** Counts what passes through a WebGL context, by watching its methods. */
export function countCalls(gl: WebGL2RenderingContext) {
  const zero = () => ({ created: 0, compiled: 0, draws: 0, instancedDraws: 0, uploads: 0, blockingReads: 0 });
  let counts = zero();
  const methods = gl as unknown as Record<string, (...args: unknown[]) => unknown>;
  const watch = (names: string[], counter: keyof typeof counts, counted = (_args: unknown[]) => true) => {
    for (const name of names) {
      const original = methods[name].bind(gl);
      methods[name] = (...args) => {
        if (counted(args)) counts[counter]++;
        return original(...args);
      };
    }
  };
  watch(
    Object.keys(WebGL2RenderingContext.prototype).filter((name) => name.startsWith('create')),
    'created',
  );
  watch(['linkProgram'], 'compiled');
  watch(['drawArrays'], 'draws');
  watch(['drawArraysInstanced'], 'instancedDraws');
  watch(['texImage2D', 'texSubImage2D'], 'uploads');
  // Reading into a buffer on the GPU, which takes an offset, does not wait.
  watch(['readPixels'], 'blockingReads', (args) => typeof args[6] !== 'number');
  watch(['finish', 'getError'], 'blockingReads');
  return { counts: () => ({ ...counts }), reset: () => void (counts = zero()) };
}
