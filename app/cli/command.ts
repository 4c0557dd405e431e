import { join } from 'node:path';
import type { OptionName, Options } from '../host/options';

export interface CliCommand {
  readonly name: string;
  /** What follows the name. */
  readonly usage: string;
  readonly summary: string;
  readonly options: readonly OptionName[];
  /** Resolves to the exit code. `args` is the whole command line. */
  run(files: readonly string[], options: Options, args: readonly string[]): Promise<number>;
}

/** What makes the show, whether it is then played or rendered. */
export const SHOW_OPTIONS = ['size', 'set', 'preset', 'effect', 'include', 'rule', 'audio'] as const;

/** The bundle lives in `dist`. */
export const ROOT = join(__dirname, '..');
export const PAGES = join(__dirname, 'pages');

export const warn = (text: string): void => console.error(`moshdeck: ${text}`);

export const printJson = (data: unknown): void => console.log(JSON.stringify(data, null, 2));

export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => resolve());
  });
}

/** Lines with their columns lined up. The last column may be any length. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string {
  const widthOf = (index: number): number => Math.max(...rows.map((row) => row[index]!.length));
  const widths = rows[0]?.map((_, index) => widthOf(index)) ?? [];
  return rows
    .map((row) => `${indent}${row.map((cell, i) => cell.padEnd(widths[i]!)).join('  ')}`.trimEnd())
    .join('\n');
}
