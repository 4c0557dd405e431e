/** The licence notices of other people's code that we hand out. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './paths.mjs';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** @typedef {{ title: string, license: string, text: string, remark?: string }} Notice */

/** Code under any other licence stops the build, until someone has read what that licence asks of us. */
const ACCEPTED = ['0BSD', 'Apache-2.0', 'BSD-2-Clause', 'BSD-3-Clause', 'ISC', 'MIT', 'MPL-2.0'];

/** esbuild puts each module's path in a comment above its code. This takes the innermost package's folder. */
const MODULE_COMMENT = /^ *\/[/*] ((?:\S.*\/)?node_modules\/(?:@[^/\s]+\/)?[^/\s]+)\/\S+(?: \*\/)?$/gm;

/**
 * A package's licence files, or else the end of its README from the copyright line on.
 * @param {string} folder
 */
function licenseText(folder) {
  /** @param {RegExp} pattern */
  const read = (pattern) =>
    readdirSync(folder)
      .filter((file) => pattern.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8').trim())
      .join('\n\n');
  return read(/^(licen[cs]e|copying|notice)/i) || /^Copyright .*/ms.exec(read(/^readme/i))?.[0];
}

/**
 * @param {string} folder Where the package is installed.
 * @returns {Notice}
 */
export function packageNotice(folder) {
  const { name, version, license, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  if (!ACCEPTED.includes(license))
    throw new Error(`${name} is under the licence "${license}", which build/notices.mjs does not accept.`);
  const text = licenseText(folder);
  if (!text) throw new Error(`${name} has no licence text to pass on.`);

  const address = (repository?.url ?? repository)?.replace(/^git\+|\.git$/g, '');
  const source = `the npm package ${name}@${version}${address ? `, and at ${address}` : ''}`;
  return {
    title: `${name} ${version}`,
    license,
    text,
    // This licence has us tell where the source can be had.
    remark: license === 'MPL-2.0' ? `Used unmodified. Its source code is in ${source}` : undefined,
  };
}

/**
 * Reads the bundles themselves, since package.json does not tell which packages reached them.
 * @param {string} dist
 */
export function bundledPackages(dist) {
  const bundles = [dist, join(dist, 'pages')].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /\.(c?js|css)$/.test(name))
      .map((name) => readFileSync(join(folder, name), 'utf8')),
  );
  const folders = bundles.flatMap((code) => [...code.matchAll(MODULE_COMMENT)].map((match) => `${match[1]}`));
  if (folders.length === 0) throw new Error('The bundles name no packages. Minifying removes their names.');
  const notices = [...new Set(folders)].sort().map((folder) => packageNotice(resolve(ROOT, folder)));
  // json5's build for browsers has parts of core-js inside it, without the licence.
  if (bundles.some((code) => code.includes('__core-js_shared__'))) {
    const text = readFileSync(join(ROOT, 'build', 'licenses', 'core-js.txt'), 'utf8');
    notices.push({ title: 'core-js', license: 'MIT', text });
  }
  const p5 = join(ROOT, 'node_modules', 'p5');
  const { version } = JSON.parse(readFileSync(join(p5, 'package.json'), 'utf8'));
  notices.push({
    title: `p5 ${version}`,
    license: 'LGPL-2.1',
    text: `${licenseText(p5)}`,
    remark: `It is the separate file pages/p5.js, unmodified, which you may replace. Its source code is in the npm package p5@${version}`,
  });
  return notices;
}

/** @param {Notice[]} notices */
export function noticesText(notices) {
  const rule = '='.repeat(80);
  const sections = notices.map(({ title, license, remark, text }) =>
    [`${rule}\n${title} (${license})\n${rule}`, remark, text.trim()].filter(Boolean).join('\n\n'),
  );
  return `${['Moshdeck contains the following software by others.', ...sections].join('\n\n')}\n`;
}
