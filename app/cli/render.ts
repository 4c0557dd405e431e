import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { attempt } from '../host/files';
import { applyOptions, showOfFiles } from '../host/launch';
import { InputError } from '../model/errors';
import { extensionOf } from '../model/file-names';
import type { RenderFormat, RenderJob } from '../model/job';
import type { Show } from '../model/show';
import { pathsIn } from '../model/show-media';
import { SHOW_OPTIONS, warn, type CliCommand } from './command';
import { withStudio, type Receivers } from './studio';

const SECONDS_PER_FRAME = 120;

export const render: CliCommand = {
  name: 'render',
  usage: 'FILE [FILE] --out PATH',
  summary: 'Renders frames without a window, the same ones each time.',
  options: ['out', 'frames', 'fps', ...SHOW_OPTIONS, 'test-runtime'],
  async run(files, options) {
    if (files.length === 0 && !options.has('preset'))
      throw new InputError('Name a show, or a source for one or both decks.');
    const out = options.text('out');
    if (!out) throw new InputError('Say where the picture goes, as in --out frame.png.');
    const opened = showOfFiles(files);
    const { show, settings, signals, warnings } = applyOptions(fromTheTop(opened.show), options);
    const format = formatOf(out);
    const job: RenderJob = {
      type: 'render',
      show: { ...show, library: [], values: { ...settings.values, ...show.values } },
      signals,
      frames: options.number('frames', { min: 1, max: 10_000_000, whole: true }) ?? 1,
      fps: options.number('fps', { min: 0.01, max: 1000 }) ?? 60,
      format,
      audio: settings.audioFile || undefined,
    };
    if ([...pathsIn(job.show), job.audio].includes(resolve(out))) {
      throw new InputError(`${out} is one of the inputs. Pick another --out.`);
    }
    [...opened.warnings, ...warnings].forEach(warn);

    const writer = createWriter(out, job);
    try {
      const receivers = { ...writer.receivers, progress: createProgress(job.frames) };
      const { errors, warnings: notes } = await withStudio(
        options,
        (studio) => studio.run(job, SECONDS_PER_FRAME, receivers),
        show.library,
      );
      if (errors.length > 0) throw new InputError(errors.join(' '));
      notes.forEach(warn);
      writer.commit();
    } finally {
      writer.discard();
    }
    console.error(`Wrote ${out}`);
    return 0;
  },
};

/** A render has no hand to start the cue list. */
const fromTheTop = (show: Show): Show => ({
  ...show,
  cue: null,
  values: { ...show.values, '/cues/run': true },
});

function formatOf(out: string): RenderFormat {
  const extension = extensionOf(out);
  if (extension === '' || (existsSync(out) && statSync(out).isDirectory())) return 'frames';
  if (extension === 'png' || extension === 'mp4' || extension === 'webm') return extension;
  throw new InputError(
    `Cannot write .${extension}. Use .png, .mp4, .webm, or a folder (end its name with /).`,
  );
}

interface Writer {
  readonly receivers: Receivers;
  commit(): void;
  /** Removes whatever is unfinished. */
  discard(): void;
}

function createWriter(out: string, { format, frames }: RenderJob): Writer {
  const write = <T>(work: () => T): T => attempt('write', out, work);
  write(() => mkdirSync(format === 'frames' ? out : dirname(out), { recursive: true }));
  if (format === 'frames') {
    const digits = Math.max(5, String(frames).length);
    const nameOf = (index: number): string => join(out, `frame-${String(index).padStart(digits, '0')}.png`);
    const frame = (index: number, data: Buffer): void =>
      write(() => writeFileAtomic.sync(nameOf(index), data, { fsync: false }));
    return { receivers: { frame }, commit() {}, discard() {} };
  }

  // A file that is already there survives a render that fails.
  const partial = `${out}.${process.pid}.part`;
  let descriptor: number | undefined = write(() => openSync(partial, 'w'));
  const bytes = (at: number, data: Buffer): void =>
    void write(() => writeSync(descriptor!, data, 0, data.length, at));
  const close = (): void => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  return {
    receivers: { bytes, frame: (_, data) => bytes(0, data) },
    commit() {
      close();
      write(() => renameSync(partial, out));
    },
    discard() {
      close();
      rmSync(partial, { force: true });
    },
  };
}

/** One line that counts up on a terminal, and a line for each tenth in a log. */
function createProgress(frames: number): (done: number) => void {
  return (done) => {
    if (done === 0) return; // The sound is still being analysed.
    const text = `Frame ${done} of ${frames}`;
    if (process.stderr.isTTY) process.stderr.write(`\r${text}${done === frames ? '\n' : ''}`);
    else if (done === frames || done % Math.ceil(frames / 10) === 0) console.error(text);
  };
}
