/** A function that a sketch defines for us to call. One that throws gives way to the last that worked. */
import { tokenizer, tokTypes } from 'acorn';

type Callable = (...args: unknown[]) => unknown;

export interface Hook {
  readonly defined: boolean;
  /** After a run, with what the name stands for now. A run of the `whole` file that has not defined it ends it. */
  follow(value: unknown, whole: boolean): void;
  /** `attempt` may be made twice. Throws the first failure, once the stand-in has had its turn. */
  call(attempt: (callable: Callable) => void): void;
}

/** The names that code reads, as against those that it only defines. */
export function namesUsed(code: string): Set<string> {
  const tokens = [...tokenizer(code, { ecmaVersion: 'latest' })];
  const used = tokens.filter(
    ({ type }, index) =>
      type === tokTypes.name &&
      ![tokTypes._function, tokTypes.dot].includes(tokens[index - 1]?.type ?? tokTypes.eof) &&
      ![tokTypes.eq, tokTypes.colon].includes(tokens[index + 1]?.type ?? tokTypes.eof),
  );
  return new Set(used.map(({ start, end }) => code.slice(start, end)));
}

export function createHook(isMeantForUs: (callable: Callable) => boolean): Hook {
  let seen: unknown;
  let current: Callable | undefined;
  let good: Callable | undefined;

  return {
    get defined() {
      return current !== undefined;
    },
    follow(value, whole) {
      if (value === seen && !whole) return;
      const fresh = value !== seen && typeof value === 'function' && isMeantForUs(value as Callable);
      seen = value;
      current = fresh ? (value as Callable) : undefined;
      if (!current) good = undefined;
    },
    call(attempt) {
      if (!current) return;
      try {
        attempt(current);
        good = current;
      } catch (error) {
        if (good && good !== current) attempt((current = good));
        throw error;
      }
    },
  };
}
