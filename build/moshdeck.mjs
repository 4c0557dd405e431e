#!/usr/bin/env node
/** Runs the moshdeck command from a checkout, building it first if it is stale. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DIST } from './paths.mjs';
import { prepare } from './prepare.mjs';

await prepare();

// npm runs scripts in the project's folder, but paths on the command line mean the caller's.
const { INIT_CWD, npm_lifecycle_event: script } = process.env;
if (INIT_CWD && (script === 'start' || script === 'moshdeck')) process.chdir(INIT_CWD);

createRequire(import.meta.url)(join(DIST, 'cli.cjs'));
