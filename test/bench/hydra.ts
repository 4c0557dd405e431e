import { resolve } from 'node:path';
import { openModule } from '../support/browser';
import type { runHydraBench } from './hydra-page';

declare const hydraBench: typeof runHydraBench;

export async function hydra(rounds: number) {
  const library = resolve('node_modules/hydra-synth/dist/hydra-synth.js');
  const { page, close } = await openModule('test/bench/hydra-page.ts');
  return page.evaluate((args) => hydraBench(...args), [rounds, library] as const).finally(close);
}
