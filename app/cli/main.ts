/** The moshdeck command. */
import { version } from '../../package.json';
import { namesVisual } from '../host/launch';
import { parseOptions } from '../host/options';
import { InputError, suggestion } from '../model/errors';
import { extensionOf } from '../model/file-names';
import { analyse } from './analyse';
import { app } from './app';
import { check } from './check';
import type { CliCommand } from './command';
import { devices } from './devices';
import { doctor } from './doctor';
import { helpFor, overview } from './help';
import { create } from './new';
import { params } from './params';
import { render } from './render';
import { serve } from './serve';

const COMMANDS = [serve, render, check, analyse, create, params, devices, doctor];
/** These make no difference to some commands, so that a script can pass them to all. */
const ALWAYS_ALLOWED = ['data-dir', 'port', 'osc-port', 'test-runtime'];

async function main(args: string[]): Promise<number> {
  const options = parseOptions(args);
  const [first, ...rest] = options.positionals;
  const named = COMMANDS.find(({ name }) => name === first);
  if (options.has('version')) return print(version);
  if (options.has('help') || first === 'help') return print(named ? helpFor(named) : overview(app, COMMANDS));

  if (!named && first !== undefined && !extensionOf(first) && !namesVisual(first) && !/[\\/]/.test(first)) {
    const hint = suggestion(
      first,
      COMMANDS.map(({ name }) => name),
    );
    throw new InputError(`There is no command "${first}".${hint || ' "moshdeck --help" lists them.'}`);
  }
  const command: CliCommand = named ?? app;
  const stray = options.names.find(
    (name) => !command.options.includes(name) && !ALWAYS_ALLOWED.includes(name),
  );
  if (stray) throw new InputError(`--${stray} does not apply to "${`moshdeck ${command.name}`.trim()}".`);
  return command.run(named ? rest : options.positionals, options, args);
}

function print(text: string): number {
  console.log(text);
  return 0;
}

// A reader such as `head` may stop listening.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    console.error(error instanceof InputError ? `moshdeck: ${error.message}` : error);
    process.exitCode = 1;
  },
);
