import { expect, test } from 'vitest';
import { createRandom } from '../../app/model/random';
import { readShow, writeShow } from '../../app/model/show-file';
import type { ShowCommand } from '../../app/host/director';
import { catalog } from '../../shaders/catalog';
import { AWKWARD } from '../fuzz/awkward';
import { mutant, mutateJson } from '../fuzz/mutate';
import { fuzz, isRefusal, PARSERS } from '../fuzz/parsers';
import { readCommand } from '../fuzz/readers';
import { COMMANDS } from '../fuzz/seeds';
import { openHost } from '../support/host';

const CASES = Number(process.env.MOSHDECK_FUZZ_CASES ?? 150);
const PATIENCE = { timeout: 800 * CASES };

async function takesOrRefuses(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
}

test.each(Object.entries(PARSERS))('a damaged %s is read or explained', PATIENCE, async (_, parser) => {
  for (const seed of parser.seeds) await parser.take(seed);
  const { accepted, faults } = await fuzz(parser, CASES);
  expect(faults.slice(0, 3)).toEqual([]);
  // Otherwise the damage never gets past the first check.
  expect(accepted).toBeGreaterThan(CASES / 40);
});

test('damaged commands are obeyed or explained, and leave a show that opens again', PATIENCE, async () => {
  const { director, store } = await openHost();
  const harmless = COMMANDS.map((text) => readCommand(text).type);
  for (let number = 0; number < 4 * CASES; number++) {
    await takesOrRefuses(() => {
      const command = readCommand(mutant(COMMANDS, mutateJson, createRandom(number)));
      if (harmless.includes(command.type)) director.command(command as ShowCommand);
    });
    if (number % 100 === 99) readShow(catalog, Buffer.from(writeShow(store.state.show)));
  }
});

test.each(Object.entries(AWKWARD))('an input with %s is read or explained', (_, read) =>
  takesOrRefuses(() => read(2000)),
);
