/** One of the user's files, after their rules and before the preprocessor. */
import { InputError, messageOf } from '../../app/model/errors';
import type { LineRule, ShaderDescription, Workspace } from './description';
import { nameOf } from './paths';
import { lex, MAX_TOKENS, type Lexed } from './tokens';

export interface ShaderFile extends Lexed {
  readonly path: string;
  readonly text: string;
  /** Set by a rule. */
  readonly stage?: LineRule['stage'];
  /** Every name outside comments, in all branches of `#if`. */
  readonly names: ReadonlySet<string>;
  /** The macros that `#if`, `#ifdef`, `#ifndef` and `#elif` ask about. */
  readonly tested: ReadonlySet<string>;
}

export interface Dialect {
  readonly name: string;
  recognises(file: ShaderFile): boolean;
  describe(file: ShaderFile, workspace: Workspace): Promise<ShaderDescription>;
}

const MAX_FILE_LENGTH = 4_000_000;

const TESTS = new Set(['if', 'ifdef', 'ifndef', 'elif']);

function patternOf({ match }: LineRule): RegExp {
  try {
    return new RegExp(match);
  } catch (error) {
    throw new InputError(`The shader rule "${match}" is no regular expression. ${messageOf(error)}`);
  }
}

function applyRules(text: string, rules: readonly LineRule[]): Pick<ShaderFile, 'text' | 'stage'> {
  const patterns = rules.map(patternOf);
  let stage: LineRule['stage'];
  const lines = text.split(/\r\n?|\n/).map((line) => {
    const rule = rules[patterns.findIndex((pattern) => pattern.test(line))];
    stage ??= rule?.stage;
    return rule ? ' '.repeat(line.length) : line;
  });
  return { text: lines.join('\n'), stage };
}

/** `part` names one pass of a file that holds several. */
export function shaderFile(
  path: string,
  raw: string,
  rules: readonly LineRule[] = [],
  part?: string,
): ShaderFile {
  if (raw.length > MAX_FILE_LENGTH) {
    throw new InputError(
      `${nameOf(path)} is too long for a shader: over 4 million characters.`,
      undefined,
      path,
    );
  }
  const { text, stage } = applyRules(raw, rules);
  const { lines, comments } = lex(text, { file: path, line: 1, ...(part && { part }) }, MAX_TOKENS);
  const names = new Set<string>();
  const tested = new Set<string>();
  for (const line of lines) {
    const tests = line[0]!.text === '#' && TESTS.has(line[1]?.text ?? '');
    for (const { kind, text: name } of line.slice(tests ? 2 : 0)) {
      if (kind !== 'name') continue;
      names.add(name);
      if (tests && name !== 'defined') tested.add(name);
    }
  }
  return { path, text, stage, lines, comments, names, tested };
}

export async function readShader(path: string, workspace: Workspace): Promise<ShaderFile | undefined> {
  const text = await workspace.read(path);
  return text === undefined ? undefined : shaderFile(path, text, workspace.rules);
}

/** For a place that we only guess at, where "outside the user's folders" just means "not there". */
export async function tryReading(path: string, workspace: Workspace): Promise<string | undefined> {
  try {
    return await workspace.read(path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
