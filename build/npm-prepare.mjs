/**
 * npm runs this after installing a checkout's packages, and before packing one, also for a git URL.
 * The addon is left for the first start, because it belongs to the machine that runs it.
 */
import { hasBuildTools, installPackages, refreshBundles } from './prepare.mjs';

if (['pack', 'publish'].includes(process.env.npm_command ?? '')) installPackages();
if (hasBuildTools()) await refreshBundles();
