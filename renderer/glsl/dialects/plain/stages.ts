/** One stage of a program, translated, with what goes into it and what comes out. */
import { InputError } from '../../../../app/model/errors';
import { evaluate } from '../../arithmetic';
import type { Code, Workspace } from '../../description';
import { readShader, type ShaderFile } from '../../file';
import { glslName } from '../../names';
import { outlineOfText, type GlobalVariable } from '../../outline';
import { folderOf, nameOf, resolvePath } from '../../paths';
import { preprocess, type Defines, type Unit } from '../../preprocess';
import { shapeOf } from '../../syntax/types';
import { translate, type Translation } from '../../translate';

export type StageName = Translation['stage'];

/** As the finished code has it. */
export interface Variable {
  readonly name: string;
  readonly type: string;
  readonly length?: number;
  readonly flat?: boolean;
  /** The author's declaration, unless we added it. */
  readonly written?: GlobalVariable;
}

export interface Stage {
  readonly code: Code;
  readonly unit: Unit;
  /** All of its uniforms. */
  readonly declared: readonly Variable[];
  /** Those that it reads. A declaration alone asks for nothing. */
  readonly uniforms: readonly Variable[];
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
}

export interface Reading {
  readonly defines?: Defines;
  /** Declarations that the shader's own host would have added. */
  readonly provided?: Translation['provided'];
}

export function stageOf({ stage, names, path }: ShaderFile): StageName {
  return stage ?? (names.has('gl_Position') || /\.(vert|vs|vsh)$/i.test(path) ? 'vertex' : 'fragment');
}

/** Graphics cards have room for 16 to 32. */
const MAX_INPUTS = 256;

/** Those that are plain numbers. Each may use the ones before it. */
function constantsOf(globals: readonly GlobalVariable[]): Map<string, number> {
  const values = new Map<string, number>();
  for (const { name, type, storage, initialiser } of globals) {
    if (storage !== 'const' || !initialiser || shapeOf(type)?.size !== 1) continue;
    try {
      values.set(
        name,
        evaluate(initialiser, (word) => values.get(word), true),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return values;
}

const flatNames = (text: string): Set<string> =>
  new Set(text.match(/\bflat\b[^;]*/g)?.flatMap((declaration) => declaration.match(/\w+/g) ?? []));

export async function readStage(
  file: ShaderFile,
  stage: StageName,
  workspace: Workspace,
  { defines, provided }: Reading = {},
): Promise<Stage> {
  const unit = await preprocess([file], workspace, defines);
  if (!unit.names.has('main')) {
    const message = `${nameOf(file.path)} is a library for other shaders to include: it has no main().`;
    throw new InputError(message, undefined, file.path);
  }
  const code = translate(unit, { stage, provided });
  const { globals } = outlineOfText(code.text);
  const mentions = new Map<string, number>();
  for (const [word] of code.text.matchAll(/(?<![\w.])\w+/g))
    mentions.set(word, (mentions.get(word) ?? 0) + 1);
  const isRead = ({ name }: Variable) => mentions.get(name)! > 1;
  const constants = constantsOf(globals);
  const flats = flatNames(code.text);
  const written = new Map(unit.globals.map((each) => [glslName(each.name), each] as const).reverse());
  const variables = (wanted: GlobalVariable['storage']): Variable[] =>
    globals
      .filter(({ storage }) => storage === wanted)
      .map(({ name, type, length }) => ({
        name,
        type,
        length: length && (length.length > 0 ? evaluate(length, (word) => constants.get(word), true) : 1),
        flat: flats.has(name),
        written: written.get(name),
      }));
  const declared = variables('uniform');
  const inputs = variables('in').filter(isRead);
  if (inputs.length > MAX_INPUTS)
    throw new InputError(`A shader may read ${MAX_INPUTS} attributes or varyings.`, undefined, file.path);
  return { code, unit, declared, uniforms: declared.filter(isRead), inputs, outputs: variables('out') };
}

/** A shader that another file names. */
export async function readNamed(name: string, by: ShaderFile, workspace: Workspace): Promise<ShaderFile> {
  const path = resolvePath(folderOf(by.path), name);
  const file = await readShader(path, workspace);
  if (!file)
    throw new InputError(`${nameOf(by.path)} needs ${name}, which is not there.`, undefined, by.path);
  return file;
}
