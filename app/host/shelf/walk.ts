import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

export const MAX_FILES = 50_000;
const MAX_DEPTH = 16;

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The files in a folder and below it, in a person's order. Hidden ones and links to folders are passed over. */
export async function filesUnder(root: string, wanted: (path: string) => boolean): Promise<string[]> {
  const found: string[] = [];
  async function visit(folder: string, depth: number): Promise<void> {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    for (const entry of entries.sort((a, b) => byName(a.name, b.name))) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules' || found.length >= MAX_FILES) continue;
      if (entry.isDirectory() && depth < MAX_DEPTH) await visit(join(folder, entry.name), depth + 1);
      else if (wanted(join(folder, entry.name))) found.push(join(folder, entry.name));
    }
  }
  const stats = await stat(root).catch(() => undefined);
  if (stats?.isFile()) return wanted(root) ? [root] : [];
  await visit(root, 0);
  return found;
}
