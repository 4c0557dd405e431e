import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * Writes the SHA256SUMS that `sha256sum --check` reads.
 * @param {string} folder
 * @param {string[]} files In that folder.
 */
export function writeChecksums(folder, files) {
  const lines = files
    .toSorted()
    .map((file) => `${createHash('sha256').update(readFileSync(file)).digest('hex')}  ${basename(file)}\n`);
  writeFileSync(join(folder, 'SHA256SUMS'), lines.join(''));
}
