import type { ExtensionFactory } from './extension';
import { createP5 } from './p5';

export const EXTENSIONS: readonly ExtensionFactory[] = [createP5];
