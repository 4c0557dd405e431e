/** What has been declared so far. */
import { glslName } from '../names';
import type { Token } from '../tokens';
import { BUILT_INS } from './builtins';
import { isBuiltInType, type Type } from './types';

export interface Variable {
  readonly type: Type;
  readonly constant: boolean;
}

export interface Signature {
  readonly gives: Type;
  readonly takes: readonly Type[];
}

export class Symbols {
  readonly structs = new Map<string, ReadonlyMap<string, Type>>();
  readonly functions = new Map<string, Signature[]>();
  /** The type that each sampler is used as, which pasted code does not declare. */
  readonly samplerUses = new Map<string, string>();
  private readonly scopes = [new Map<string, Variable>()];
  private readonly uncalled: ReadonlySet<string>;

  constructor(tokens: readonly Token[]) {
    const plain = tokens.filter(
      (_, index) => tokens[index + 1]?.text !== '(' && tokens[index - 1]?.text !== '.',
    );
    this.uncalled = new Set(plain.map(({ text }) => text));
  }

  get isGlobal(): boolean {
    return this.scopes.length === 1;
  }

  declare(name: string, variable: Variable): void {
    this.scopes.at(-1)!.set(name, variable);
  }

  variable(name: string): Variable | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  isType(name: string): boolean {
    return (isBuiltInType(name) || this.structs.has(name)) && !this.variable(name);
  }

  /** Says whether the new scope hid a name of the one around it. */
  scoped(read: () => void): boolean {
    const outer = this.scopes.at(-1)!;
    const inner = new Map<string, Variable>();
    this.scopes.push(inner);
    try {
      read();
    } finally {
      this.scopes.pop();
    }
    return [...inner.keys()].some((name) => outer.has(name));
  }

  /** A function may not share its name with a built-in or a variable, and `main` is ours. */
  functionName(name: string): string {
    const taken =
      name === 'main' || BUILT_INS.has(name) || this.uncalled.has(name) || glslName(name) !== name;
    return taken ? `${glslName(name)}${name.endsWith('_') ? '' : '_'}f` : name;
  }
}
