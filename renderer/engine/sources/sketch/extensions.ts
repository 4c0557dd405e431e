import type { ExtensionFactory } from './extension';
import { createP5 } from './p5';
import { createSound } from './sound/sound';
import { createStreams } from './streams/streams';

export const EXTENSIONS: readonly ExtensionFactory[] = [createP5, createSound, createStreams];
