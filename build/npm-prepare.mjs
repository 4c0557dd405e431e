/**
 * npm runs this after installing a checkout's packages, and before packing one, also for a git URL.
 * The addon is left for the first start, because it belongs to the machine that runs it.
 */
import { hasBuildTools, installPackages, refreshBundles } from './prepare.mjs';

const { npm_command: command = '', npm_config_global: global } = process.env;

// In these cases npm needs the bundles, but has not installed what makes them.
if (['pack', 'publish'].includes(command) || global === 'true') installPackages();
if (hasBuildTools()) await refreshBundles();
