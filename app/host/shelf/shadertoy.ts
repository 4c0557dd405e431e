/** Fetches a shader from Shadertoy's API. The user's key stays in a file, where no page can see it. */
import { existsSync, readFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { InputError } from '../../model/errors';
import { attempt } from '../files';

const TIME_LIMIT_MS = 20_000;
const MAX_CHARACTERS = 8 * 2 ** 20;

const answerSchema = z.union([
  z.object({ Shader: z.object({ info: z.object({ name: z.string() }), renderpass: z.array(z.unknown()) }) }),
  z.object({ Error: z.string() }),
]);

/** `wanted` is an id, or the address of a shader's page. A key that works is kept for the next time. */
export async function fetchShadertoy(
  wanted: string,
  givenKey: string | undefined,
  keyFile: string,
  signal: AbortSignal,
): Promise<{ name: string; text: string }> {
  const id = /^(?:\S*shadertoy\.com\/(?:view|embed)\/)?(\w{6})(?:[/?#]\S*)?$/.exec(wanted.trim())?.[1];
  if (!id)
    throw new InputError(
      `"${wanted}" is no Shadertoy id. Give its six characters, or the address of its page.`,
    );
  const key = givenKey?.trim() || (existsSync(keyFile) ? readFileSync(keyFile, 'utf8').trim() : '');
  if (!key)
    throw new InputError(
      'Shadertoy needs your API key, which your profile there can make. Give it once under Editor, New.',
    );

  const site = process.env.MOSHDECK_SHADERTOY_URL ?? 'https://www.shadertoy.com';
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), TIME_LIMIT_MS);
  signal.addEventListener('abort', () => controller.abort());
  const { status, text } = await fetch(`${site}/api/v1/shaders/${id}?key=${encodeURIComponent(key)}`, {
    signal: controller.signal,
  })
    .then(async (response) => ({ status: response.status, text: await response.text() }))
    .catch(() =>
      Promise.reject(
        new InputError('Shadertoy cannot be reached. Check the connection, or paste the code instead.'),
      ),
    )
    .finally(() => clearTimeout(timer));

  const answer = text.length <= MAX_CHARACTERS ? answerSchema.safeParse(parsed(text)).data : undefined;
  if (!answer)
    throw new InputError(
      `Shadertoy answered with something other than a shader (HTTP ${status}). Paste the code instead.`,
    );
  if ('Error' in answer)
    throw new InputError(
      `Shadertoy says "${answer.Error.slice(0, 200)}". Check the key, and that the author published ${id} for the API.`,
    );
  attempt('keep the key in', keyFile, () => writeFileAtomic.sync(keyFile, key, { mode: 0o600 }));
  return { name: answer.Shader.info.name.trim() || id, text };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
