/** Loads the native addon that shares the picture with other programs. See docs/architecture.md. */
import { existsSync, readFileSync } from 'node:fs';
import { join, toNamespacedPath } from 'node:path';
import * as z from 'zod';
import { messageOf } from '../model/errors';

/** Why sharing cannot work, and what to do about it, in sentences for a VJ. */
export interface Unavailable {
  readonly missing: string;
  readonly fix: string;
}

export interface Addon {
  /** Looks for the daemon, framework or Direct3D device that sharing needs right now. */
  probe(): Unavailable | undefined;
  /** What is missing shows as the publisher's `problem`, and it keeps trying. */
  open(options: { name: string; flip: boolean; alpha: boolean }): Publisher;
}

export type PixelFormat = 'bgra' | 'rgba';

/** No call waits for a receiver. Frames are premultiplied, top row first, and ignored after `close`. */
export interface Publisher {
  /** Copies the pixels, which have no padding. Throws if they do not match the size, or a side is over 8192. */
  bitmap(pixels: Uint8Array, width: number, height: number, format: PixelFormat): void;
  /** Calls `release` exactly once, after returning, whatever becomes of the frame and even if it throws. */
  texture(handle: Buffer, width: number, height: number, format: PixelFormat, release: () => void): void;
  status(): PublisherStatus;
  close(): void;
}

export interface PublisherStatus {
  /** As receivers see it: cleaned, and numbered if it was taken. */
  name: string;
  problem?: string;
  published: number;
  dropped: number;
  /** False only when it is known that nobody receives. */
  wanted: boolean;
  /** The GPU path does not work here, so the caller should send bitmaps. */
  texturesFail: boolean;
}

interface Native extends Addon {
  /** Closes every publisher, and waits briefly for their names to be withdrawn. */
  finish(): void;
}

export const BACKEND_NAME: string =
  process.platform === 'win32' ? 'Spout' : process.platform === 'darwin' ? 'Syphon' : 'PipeWire';

const REBUILD = 'Install Moshdeck again, or in a checkout run "node build/addon.mjs".';

const loaded = new Map<string, Addon>();

/** Never throws. */
export function loadAddon(folder: string): Addon | Unavailable {
  const file = join(folder, 'moshdeck.node');
  if (!existsSync(file)) return whyNotBuilt(folder);
  try {
    const addon = loaded.get(file) ?? load(file);
    loaded.set(file, addon);
    return addon;
  } catch (error) {
    const reason = messageOf(error).trim().split('\n')[0]!;
    return /libpipewire\S*: cannot open/.test(reason)
      ? { missing: 'PipeWire is not installed.', fix: 'Install the pipewire and wireplumber packages.' }
      : { missing: `The ${BACKEND_NAME} addon does not load (${reason}).`, fix: REBUILD };
  }
}

function load(file: string): Addon {
  const library = { exports: {} as Native };
  process.dlopen(library, toNamespacedPath(file));
  const native = library.exports;
  process.once('exit', () => native.finish());
  return { probe: () => native.probe(), open: (options) => native.open(options) };
}

/** The build leaves a note when it cannot make the addon. */
function whyNotBuilt(folder: string): Unavailable {
  try {
    const note: unknown = JSON.parse(readFileSync(join(folder, 'missing.json'), 'utf8'));
    return z.object({ missing: z.string(), fix: z.string() }).parse(note);
  } catch {
    return { missing: `The ${BACKEND_NAME} addon has not been built.`, fix: REBUILD };
  }
}
