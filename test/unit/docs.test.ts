import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../build/paths.mjs';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.md'))
    .map((file) => join('docs', file)),
];

const proseOf = (page: string): string =>
  readFileSync(join(ROOT, page), 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** As GitHub makes them from headings. */
const anchorsOf = (page: string): string[] =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf(page: string): { link: string; file: string; anchor?: string }[] {
  const text = proseOf(page).replace(/`[^`]*`/g, '');
  return [...text.matchAll(/\]\((?!\w+:)([^)\s]+)/g)].map(([, link]) => {
    const [path, anchor] = link!.split('#');
    return { link: link!, file: path ? join(dirname(page), path) : page, anchor };
  });
}

test('every relative link in the README and the manual leads to a file, and to its heading', () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter(
        ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
      )
      .map(({ link }) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README links to every page of the manual', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(linked).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
