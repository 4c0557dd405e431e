/**
 * The preprocessor. It runs here and not in the driver, because translation needs the types of expressions,
 * and those are only known once macros are expanded and branches are chosen.
 */
import { evaluate } from './arithmetic';
import type { Workspace } from './description';
import type { ShaderFile } from './file';
import { pathOf, privateNames, readPragma, rename, type Renames } from './glslify';
import { createFinder, type Finder } from './libraries';
import { Macros } from './macros';
import { outlineOf, type Outline } from './outline';
import { nameOf } from './paths';
import { templateValues } from './template';
import { checkLength, errorAt, lex, MAX_TOKENS, spell, type Token } from './tokens';

/** A whole shader stage, with no directives left. */
export interface Unit extends Outline {
  readonly tokens: readonly Token[];
  /** Every name in the code that is left. */
  readonly names: ReadonlySet<string>;
  /** The macros that it or its includes ask about. */
  readonly tested: ReadonlySet<string>;
  readonly extensions: readonly string[];
}

export type Defines = Readonly<Record<string, string | number>>;

const MAX_INCLUDE_DEPTH = 32;
const MAX_FILES = 1000;
const MAX_CHARACTERS = 16 * MAX_TOKENS;
const MAX_UNIFORMS = 4096;

const PREDEFINED: Defines = {
  GL_ES: 1,
  GL_FRAGMENT_PRECISION_HIGH: 1,
  GL_OES_standard_derivatives: 1,
  __VERSION__: 300,
  __FILE__: 0,
};

/** These say nothing to the compiler. The last few are a dialect's to read. */
const IGNORED = /^(version|line|warning|iChannel\d|iKeyboard|iUniform)$/;

interface Branch {
  readonly opened: Token;
  live: boolean;
  /** No later branch of this `#if` can be live. */
  settled: boolean;
}

/** The main shader or a glslify module, with all that it includes. */
interface Module {
  readonly tokens: Token[];
  readonly aliases: Map<string, readonly Token[]>;
  readonly included: Set<string>;
  exported?: readonly Token[];
}

const emptyModule = (): Module => ({ tokens: [], aliases: new Map(), included: new Set() });

function isGuarded({ lines }: ShaderFile): boolean {
  const directives = lines.filter((line) => line[0]!.text === '#').map((line) => spell(line.slice(1, 3)));
  return directives.some(
    (text, index) =>
      text === 'pragma once' ||
      (text.startsWith('ifndef ') && directives[index + 1] === text.replace('ifndef', 'define')),
  );
}

class Preprocessor {
  readonly macros = new Macros();
  readonly tested = new Set<string>();
  readonly extensions = new Set<string>();
  private readonly open: string[] = [];
  private readonly exports = new Map<string, readonly Token[]>();
  /** Open files that were named again, and turned out to have a guard. */
  private readonly guarded = new Set<ShaderFile>();
  private files = 0;
  private size = 0;
  private characters = 0;

  constructor(private readonly find: Finder) {}

  async run(file: Pick<ShaderFile, 'path' | 'lines' | 'tested'>, module: Module): Promise<void> {
    this.open.push(file.path);
    module.included.add(file.path);
    for (const name of file.tested) this.tested.add(name);
    const branches: Branch[] = [];
    // The arguments of a macro may run over several lines, so lines wait until a directive changes something.
    let waiting: (readonly Token[])[] = [];
    const flush = () => {
      this.emit(rename(this.macros.expand(waiting.flat()), module.aliases), module);
      waiting = [];
    };
    for (const line of file.lines) {
      const live = branches.at(-1)?.live ?? true;
      const [hash, directive] = line;
      if (hash!.text !== '#') {
        if (live) waiting.push(line);
      } else if (directive && !this.branch(directive, line.slice(2), branches) && live) {
        flush();
        await this.obey(directive, line.slice(2), module);
      }
    }
    if (branches[0]) throw errorAt(branches.at(-1)!.opened, 'This #if has no #endif.');
    flush();
    this.open.pop();
  }

  private emit(tokens: readonly Token[], module: Module): void {
    this.size += tokens.length;
    for (const token of tokens) this.characters += checkLength(token).text.length;
    if (this.size > MAX_TOKENS || this.characters > MAX_CHARACTERS)
      throw errorAt(tokens[0], 'With its includes and macros, the shader is too long.');
    for (const token of tokens) module.tokens.push(token);
  }

  /** Says whether the directive was one of the conditional ones. */
  private branch(directive: Token, rest: readonly Token[], branches: Branch[]): boolean {
    const { text } = directive;
    if (text === 'if' || text === 'ifdef' || text === 'ifndef') {
      branches.push({ opened: directive, live: false, settled: branches.at(-1)?.live === false });
    } else if (text !== 'elif' && text !== 'else' && text !== 'endif') return false;
    const branch = text === 'endif' ? branches.pop() : branches.at(-1);
    if (!branch) throw errorAt(directive, `This #${text} has no #if.`);
    if (text === 'endif') return true;
    branch.live = !branch.settled && this.holds(directive, rest);
    branch.settled ||= branch.live;
    return true;
  }

  private holds(directive: Token, condition: readonly Token[]): boolean {
    if (directive.text === 'else') return true;
    if (!condition[0]) throw errorAt(directive, `#${directive.text} needs something to test.`);
    if (directive.text.endsWith('def'))
      return this.macros.has(condition[0].text) === (directive.text === 'ifdef');
    const tokens: Token[] = [];
    for (let at = 0; at < condition.length; at++) {
      const token = condition[at]!;
      if (token.text === 'defined') {
        const bracketed = condition[at + 1]?.text === '(';
        const name = condition[at + (bracketed ? 2 : 1)]?.text ?? '';
        tokens.push({ ...token, kind: 'number', text: this.macros.has(name) ? '1' : '0' });
        at += bracketed ? 3 : 1;
      } else tokens.push(token);
    }
    return evaluate(this.macros.expand(tokens), (name) => Number(name === 'true'), true) !== 0;
  }

  private async obey(directive: Token, rest: readonly Token[], module: Module): Promise<void> {
    switch (directive.text) {
      case 'define':
        return this.macros.define(rest, directive);
      case 'undef':
        return this.macros.remove(rest[0]?.text ?? '');
      case 'extension':
        return void (rest[0]?.kind === 'name' && this.extensions.add(rest[0].text));
      case 'error':
        throw errorAt(directive, `#error ${spell(rest)}`);
      case 'include':
        return this.include(pathOf(rest), directive, module);
      case 'pragma':
        if (rest[0]?.text === 'include') return this.include(pathOf(rest.slice(1)), directive, module);
        if (rest[0]?.text === 'glslify') return this.glslify(rest.slice(2), directive, module);
        if (rest[0]?.text === 'shaderity') return this.glslify(rest.slice(2), directive, module, true);
        return;
      default:
        if (IGNORED.test(directive.text)) return;
        throw errorAt(
          directive,
          `#${spell([directive, ...rest])} is no GLSL. A shader rule can blank this line.`,
        );
    }
  }

  private checkEntry({ path }: ShaderFile, at: Token): void {
    if (this.open.includes(path)) {
      const cycle = [...this.open.slice(this.open.indexOf(path)), path].map(nameOf).join(' → ');
      throw errorAt(at, `These files include each other: ${cycle}.`);
    }
    if (this.open.length > MAX_INCLUDE_DEPTH)
      throw errorAt(at, `Includes are over ${MAX_INCLUDE_DEPTH} deep.`);
    if (++this.files > MAX_FILES) throw errorAt(at, `The shader includes over ${MAX_FILES} files.`);
  }

  /** Each file is included once, with or without a guard. */
  private async include(name: string, at: Token, module: Module): Promise<void> {
    const file = await this.find(name, this.open.at(-1)!, at);
    if (this.open.includes(file.path) && !this.guarded.has(file) && isGuarded(file)) this.guarded.add(file);
    if (module.included.has(file.path) && (!this.open.includes(file.path) || this.guarded.has(file))) return;
    this.checkEntry(file, at);
    await this.run(file, module);
  }

  private async glslify(tokens: readonly Token[], at: Token, module: Module, inPlace = false): Promise<void> {
    const pragma = readPragma(tokens, at);
    if (pragma.action === 'export') return void (module.exported = rename(pragma.value, module.aliases));
    if (pragma.action === 'import' || inPlace) return this.include(pragma.path, at, module);
    const file = await this.find(pragma.path, this.open.at(-1)!, at);
    const mapping = [...pragma.mapping].map(
      ([name, value]) => [name, rename(value, module.aliases)] as const,
    );
    const key = [file.path, ...mapping.map(([name, value]) => `${name}=${spell(value)}`)].join();
    if (!this.exports.has(key)) this.exports.set(key, await this.require(file, new Map(mapping), at, module));
    const exported = this.exports.get(key)!;
    if (!pragma.alias) return;
    if (exported.length === 0)
      throw errorAt(at, `${nameOf(file.path)} has no "#pragma glslify: export(name)".`);
    module.aliases.set(pragma.alias, exported);
  }

  private async require(
    file: ShaderFile,
    mapping: Renames,
    at: Token,
    user: Module,
  ): Promise<readonly Token[]> {
    this.checkEntry(file, at);
    const serial = this.files;
    const module = emptyModule();
    await this.run(file, module);
    const names = privateNames(module.tokens, serial);
    this.emit(rename(module.tokens, new Map([...mapping, ...names])), user);
    return rename(module.exported ?? [], names);
  }
}

/** Reads the pieces as one text. A string is code of our own, such as a dialect's macros or its `main`. */
export async function preprocess(
  pieces: readonly (ShaderFile | string)[],
  workspace: Workspace,
  defines: Defines = {},
): Promise<Unit> {
  const preprocessor = new Preprocessor(createFinder(workspace));
  for (const [name, value] of Object.entries({ ...PREDEFINED, ...defines }))
    preprocessor.macros.set(name, value);
  const module = emptyModule();
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      await preprocessor.run({ path: '', lines: lex(piece).lines, tested: new Set() }, module);
    } else {
      for (const [name, value] of await templateValues(piece, workspace))
        preprocessor.macros.set(name, value);
      await preprocessor.run(piece, module);
    }
  }
  const { tokens } = module;
  const outline = outlineOf(tokens);
  const surplus = outline.uniforms[MAX_UNIFORMS];
  if (surplus) throw errorAt(surplus, `A shader may declare ${MAX_UNIFORMS} uniforms.`);
  return {
    ...outline,
    tokens,
    names: new Set(tokens.flatMap(({ kind, text }) => (kind === 'name' ? [text] : []))),
    tested: preprocessor.tested,
    extensions: [...preprocessor.extensions],
  };
}
