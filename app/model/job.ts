/** Work that the command line gives to a browser with no window. */
import * as z from 'zod';
import type { Hearing } from './audio/features';
import type { Signal } from './protocol';
import type { Show } from './show';

export type RenderFormat = 'png' | 'frames' | 'mp4' | 'webm';

export interface RenderJob {
  readonly type: 'render';
  readonly show: Show;
  readonly signals: readonly Signal[];
  readonly frames: number;
  readonly fps: number;
  readonly format: RenderFormat;
  /** Sound, or saved features. */
  readonly audio?: string;
}

export interface AnalyseJob {
  readonly type: 'analyse';
  readonly audio: string;
  readonly hearing: Hearing;
}

export interface CheckJob {
  readonly type: 'check';
  readonly keepFrame?: boolean;
  readonly show: Show;
}

export type Job =
  RenderJob | CheckJob | AnalyseJob | { readonly type: 'probe' } | { readonly type: 'devices' };

export const jobResultSchema = z.object({
  errors: z.array(z.string()).default([]),
  /** Of the first error, in a program. */
  line: z.number().optional(),
  warnings: z.array(z.string()).default([]),
  /** From a check: every frame was black. */
  blank: z.boolean().optional(),
  devices: z.object({ audio: z.array(z.string()), cameras: z.array(z.string()) }).optional(),
  /** From a probe. */
  machine: z
    .object({
      browser: z.string(),
      renderer: z.string(),
      software: z.boolean(),
      decodes: z.array(z.string()),
      encodes: z.array(z.string()),
    })
    .optional(),
});

export type JobResult = z.infer<typeof jobResultSchema>;

/** The page fetches `next`, and posts to the others. `?at=` is a frame's number or a place in the file. */
export const JOB_PATHS = {
  next: '/job',
  result: '/job/result',
  progress: '/job/progress',
  frame: '/job/frame',
  bytes: '/job/bytes',
} as const;
