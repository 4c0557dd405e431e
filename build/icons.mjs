/** Draws the installers' icons from the mixer's. They are committed, so that packaging needs no browser. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { ROOT } from './paths.mjs';

const ICONS = join(ROOT, 'build', 'icons');
const LINUX_SIZES = [16, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
/** The kinds of entry in an .icns file that hold a PNG, with their sizes. */
const MAC_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };
/** Without a margin, an icon looks larger than its neighbours in the Dock. */
const MAC_MARGIN = 0.1;

/** @param {{ size: number, png: Buffer }[]} images */
function ico(images) {
  const head = Buffer.alloc(6 + 16 * images.length);
  head.writeUInt16LE(1, 2); // An icon, not a cursor.
  head.writeUInt16LE(images.length, 4);
  let offset = head.length;
  images.forEach(({ size, png }, index) => {
    const entry = head.subarray(6 + 16 * index);
    entry.fill(size % 256, 0, 2); // Width and height, where 0 means 256.
    entry.writeUInt16LE(1, 4); // Colour planes.
    entry.writeUInt16LE(32, 6); // Bits a pixel.
    entry.writeUInt32LE(png.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += png.length;
  });
  return Buffer.concat([head, ...images.map(({ png }) => png)]);
}

/**
 * An .icns file is one such block, holding one for each image.
 * @param {string} type
 * @param {Buffer[]} parts
 */
function icnsBlock(type, parts) {
  const block = Buffer.concat([Buffer.from(type), Buffer.alloc(4), ...parts]);
  block.writeUInt32BE(block.length, 4);
  return block;
}

const svg = readFileSync(join(ROOT, 'renderer', 'mixer', 'icon.svg'), 'utf8');
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
const page = await browser.newPage();

/** @param {number} size */
async function draw(size, margin = 0) {
  await page.setViewportSize({ width: size, height: size });
  await page.setContent(`<body style="display: grid; margin: ${Math.round(margin * size)}px">${svg}</body>`);
  return page.screenshot({ omitBackground: true });
}

mkdirSync(join(ICONS, 'linux'), { recursive: true });
for (const size of LINUX_SIZES) writeFileSync(join(ICONS, 'linux', `${size}x${size}.png`), await draw(size));

const windows = [];
for (const size of WINDOWS_SIZES) windows.push({ size, png: await draw(size) });
writeFileSync(join(ICONS, 'icon.ico'), ico(windows));

const mac = [];
for (const [type, size] of Object.entries(MAC_SIZES))
  mac.push(icnsBlock(type, [await draw(size, MAC_MARGIN)]));
writeFileSync(join(ICONS, 'icon.icns'), icnsBlock('icns', mac));

await browser.close();
