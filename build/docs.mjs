/** Writes the pages of the manual that are made from the declarations. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

/** @param {string} file @param {string[]} args */
function write(file, ...args) {
  const text = execFileSync(process.execPath, [join(ROOT, 'build', 'moshdeck.mjs'), 'params', ...args]);
  writeFileSync(join(ROOT, 'docs', file), text);
}

mkdirSync(join(ROOT, 'docs', 'schemas'), { recursive: true });
write('parameters.md', '--markdown');
for (const kind of ['show', 'presets', 'map', 'scene']) write(`schemas/${kind}.json`, '--schema', kind);
