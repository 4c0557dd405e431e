#!/usr/bin/env node
/** Runs the moshdeck command, first building whatever is stale. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildAddon } from './addon.mjs';
import { DIST, ROOT } from './paths.mjs';
import { prepare } from './prepare.mjs';

// A copy that npm installed has finished bundles and no sources for them, but makes its own addon.
if (existsSync(join(ROOT, 'app'))) await prepare();
else buildAddon();

// npm runs scripts in the project's folder, but paths on the command line mean the caller's.
const { INIT_CWD, npm_lifecycle_event: script } = process.env;
if (INIT_CWD && (script === 'start' || script === 'moshdeck')) process.chdir(INIT_CWD);

createRequire(import.meta.url)(join(DIST, 'cli.cjs'));
