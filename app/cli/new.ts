import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import plugin from '../../presets/templates/plugin.js.txt';
import shader from '../../presets/templates/shader.frag.txt';
import show from '../../presets/templates/show.moshdeck.txt';
import { attempt } from '../host/files';
import { InputError, suggestion } from '../model/errors';
import { extensionOf } from '../model/file-names';
import type { CliCommand } from './command';

const KINDS = new Map([
  ['plugin', { template: plugin, extension: 'js' }],
  ['shader', { template: shader, extension: 'frag' }],
  ['show', { template: show, extension: 'moshdeck' }],
]);

/** Safe as a file's name on any system, and inside a string or a comment of any template. */
const NAME = /^[\p{L}\p{N}]([\p{L}\p{M}\p{N} ._-]{0,48}[\p{L}\p{M}\p{N}])?$/u;

export const create: CliCommand = {
  name: 'new',
  usage: 'plugin|shader|show NAME [--out PATH]',
  summary: 'Writes a starting point, and prints its path. --out is the file, or a folder for it.',
  options: ['out'],
  async run([kind = '', given, ...rest], options) {
    const found = KINDS.get(kind);
    if (!found)
      throw new InputError(
        `Say what to make: a plugin, a shader or a show.${suggestion(kind, KINDS.keys())}`,
      );
    if (given === undefined || rest.length > 0)
      throw new InputError(`Give the ${kind} one name, as in "moshdeck new ${kind} aurora".`);
    const { template, extension } = found;
    const name = extensionOf(given) === extension ? given.slice(0, -extension.length - 1) : given;
    if (!NAME.test(name)) {
      throw new InputError(
        `"${given}" cannot be a name. Use up to 50 letters and digits, with spaces, dots or dashes between them. --out says where it goes.`,
      );
    }

    const isPlugin = kind === 'plugin';
    const out = resolve(options.text('out') ?? (isPlugin ? join(options.dataDir, 'plugins', name) : '.'));
    const isFile = options.has('out') && extensionOf(out) === extension && !isFolder(out);
    const path = isFile ? out : join(out, isPlugin ? 'renderer.js' : `${name}.${extension}`);
    attempt('write', path, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, template.replaceAll('__NAME__', name), { flag: 'wx' });
    });
    console.log(path);
    return 0;
  },
};

const isFolder = (path: string): boolean | undefined =>
  attempt('write', path, () => statSync(path, { throwIfNoEntry: false })?.isDirectory());
