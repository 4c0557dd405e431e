/** The other side of Spout's protocol, written apart from the sender so that the two check each other. */
import assert from 'node:assert/strict';
import { join } from 'node:path';

type Kind = 'map' | 'mutex' | 'semaphore';

interface Win32 {
  createMap(name: string, bytes: number): number;
  createMutex(name: string): number;
  open(kind: Kind, name: string): number;
  close(handle: number): void;
  editMap<T>(handle: number, edit: (bytes: Buffer) => T): T;
  wait(handle: number, milliseconds: number): boolean;
  releaseMutex(handle: number): void;
  releaseSemaphore(handle: number): number;
  addressOf(bytes: Buffer): Buffer;
  readTexture(handle: number): Buffer;
}

const library = { exports: {} as Win32 };
process.dlopen(library, join(process.cwd(), 'win32.node'));
export const win32 = library.exports;

const SLOT = 256;
const LIST = 'SpoutSenderNames';
const textAt = (bytes: Buffer, at: number) => bytes.toString('latin1', at, at + SLOT).split('\0')[0]!;

function using<T>(kind: Kind, name: string, use: (handle: number) => T) {
  const handle = win32.open(kind, name);
  assert.ok(handle, `There is no ${kind} called ${name}.`);
  try {
    return use(handle);
  } finally {
    win32.close(handle);
  }
}

export function exists(kind: Kind, name: string) {
  const handle = win32.open(kind, name);
  if (handle) win32.close(handle);
  return handle !== 0;
}

/** Takes a mutex, and returns the function that lets it go. */
export function hold(name: string) {
  const mutex = win32.open('mutex', name);
  assert.ok(mutex && win32.wait(mutex, 30_000), `The mutex ${name} cannot be had.`);
  return () => {
    win32.releaseMutex(mutex);
    win32.close(mutex);
  };
}

function locked<T>(mutex: string, work: () => T) {
  const letGo = hold(mutex);
  try {
    return work();
  } finally {
    letGo();
  }
}

const edit = <T>(name: string, change: (bytes: Buffer) => T) =>
  locked(`${name}_mutex`, () => using('map', name, (map) => win32.editMap(map, change)));

/** Keeps a map alive as another program would, and returns the function that ends that program. */
export function keep(name: string, bytes: number) {
  const handles = [win32.createMap(name, bytes), win32.createMutex(`${name}_mutex`)];
  return () => handles.forEach((handle) => win32.close(handle));
}

export const keepList = (slots = 64) => keep(LIST, slots * SLOT);

export const senders = () =>
  edit(LIST, (bytes) => {
    const slots = Array.from({ length: bytes.length / SLOT }, (_, index) => textAt(bytes, index * SLOT));
    return slots.slice(0, [...slots, ''].indexOf(''));
  });

export const setSenders = (names: string[]) =>
  edit(LIST, (bytes) => {
    bytes.fill(0);
    names.forEach((name, index) => bytes.write(name, index * SLOT, 'latin1'));
  });

export const activeSender = () => edit('ActiveSenderName', (bytes) => textAt(bytes, 0));

export const record = (name: string) =>
  edit(name, (bytes) => ({
    handle: bytes.readUInt32LE(0),
    width: bytes.readUInt32LE(4),
    height: bytes.readUInt32LE(8),
    format: bytes.readUInt32LE(12),
    usage: bytes.readUInt32LE(16),
    program: textAt(bytes, 20),
    flags: bytes.readUInt32LE(276),
  }));

export const frameNumber = (name: string) =>
  using('semaphore', `${name}_Count_Semaphore`, (semaphore) => {
    assert.ok(win32.wait(semaphore, 0));
    return win32.releaseSemaphore(semaphore);
  });

/** The sender's picture, as BGRA. */
export function receive(name: string) {
  const { handle, width, height } = record(name);
  const data = locked(`${name}_SpoutAccessMutex`, () => win32.readTexture(handle));
  return { width, height, data: new Uint8Array(data) };
}
