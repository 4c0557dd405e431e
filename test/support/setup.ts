import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One folder for everything that a run writes. Its name has a space and an accent, as users' folders do. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'moshdeck tést '));
  process.env.MOSHDECK_TEST_FOLDER = folder;
  process.env.XDG_CONFIG_HOME = join(folder, 'config');
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
