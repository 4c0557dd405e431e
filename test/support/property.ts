import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../app/model/errors';

fc.configureGlobal({ seed: 20261221, numRuns: 200 });

export { fc };

/** Bad input may be refused, but only with an error that was written for the user. */
export function acceptsOrExplains(work: () => unknown) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
  }
}
