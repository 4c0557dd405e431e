/** A `.shader` file: JSON that names a vertex and a fragment shader, or holds their text. */
import JSON5 from 'json5';
import * as z from 'zod';
import { InputError, messageOf } from '../../../../app/model/errors';
import { tamed } from '../../../../app/model/text';
import { shaderFile, type Dialect, type ShaderFile } from '../../file';
import { describePair } from './index';
import { readNamed, type StageName } from './stages';

const member = z.union([z.string(), z.array(z.string()).transform((lines) => lines.join('\n'))]);
const pairSchema = z.object({ vertex: member, fragment: member });

function membersOf({ text, path }: ShaderFile): z.infer<typeof pairSchema> {
  let parsed: unknown;
  try {
    // The format's own manual leaves out the comma between the two.
    parsed = JSON5.parse(text.replace(/(["'\]])(?=[^\S\n]*\n\s*["']?(?:vertex|fragment)["']?\s*:)/, '$1,'));
  } catch (error) {
    throw new InputError(messageOf(error), (error as { lineNumber?: number }).lineNumber, path);
  }
  const { data } = pairSchema.safeParse(tamed(parsed, 'The JSON', path));
  if (data) return data;
  throw new InputError('"vertex" and "fragment" must each be a path, a shader or a list of lines.', 1, path);
}

export const shaderify: Dialect = {
  name: 'shaderify',
  recognises: ({ lines, text }) => lines[0]?.[0]?.text === '{' && /\b(vertex|fragment)["']?\s*:/.test(text),
  async describe(file, workspace) {
    const members = membersOf(file);
    const open = async (stage: StageName) =>
      members[stage].includes('{')
        ? shaderFile(file.path, members[stage], workspace.rules, stage)
        : readNamed(members[stage], file, workspace);
    return describePair(
      'shaderify',
      { vertex: await open('vertex'), fragment: await open('fragment') },
      workspace,
    );
  },
};
