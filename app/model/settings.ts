/** What belongs to this machine and its user, rather than to a show. */
import { z } from 'zod';
import { readFormat, writeFormat, type Format } from './format';
import { validate } from './text';

const SETTINGS_FORMAT: Format = { format: 'moshdeck-settings', version: 1 };

export const THEMES = ['dark', 'high-contrast'] as const;

export const settingsSchema = z.object({
  theme: z.enum(THEMES),
  /** The output window's display. Null leaves it to the system. */
  display: z.number().nullable(),
  fullScreen: z.boolean(),
});

export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = { theme: 'dark', display: null, fullScreen: false };

export function readSettings(bytes: Uint8Array): Settings {
  return { ...DEFAULT_SETTINGS, ...validate(settingsSchema.partial(), readFormat(SETTINGS_FORMAT, bytes)) };
}

export const writeSettings = (settings: Settings): string => writeFormat(SETTINGS_FORMAT, settings);
