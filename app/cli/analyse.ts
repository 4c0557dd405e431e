import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { attempt, statFile } from '../host/files';
import { applyOptions, showOfFiles } from '../host/launch';
import { summarise } from '../model/audio/summary';
import { readTrack } from '../model/audio/track-file';
import { InputError } from '../model/errors';
import { kindOfFile } from '../model/file-names';
import { HEARING_PARAMS } from '../model/music';
import { valuesAt } from '../model/show';
import { columns, printJson, type CliCommand } from './command';
import { withStudio } from './studio';

const SECONDS_PER_MINUTE_OF_SOUND = 120;

export const analyse: CliCommand = {
  name: 'analyse',
  usage: 'SOUND [--json]',
  summary: 'Finds the tempo, beats and drum hits of a sound file. --out saves all its features.',
  options: ['json', 'out', 'set', 'test-runtime'],
  async run([file, ...others], options) {
    if (!file || others.length > 0) throw new InputError('Name one sound file.');
    statFile(file);
    const out = options.text('out');
    if (out && kindOfFile(out) !== 'document')
      throw new InputError(`Features are saved as JSON, so ${out} should end in .json.`);
    const hearing = valuesAt(
      applyOptions(showOfFiles([]).show, options).settings.values,
      '/audio',
      HEARING_PARAMS,
    );

    let saved: Buffer | undefined;
    const { errors } = await withStudio(options, (studio) =>
      studio.run({ type: 'analyse', audio: resolve(file), hearing }, SECONDS_PER_MINUTE_OF_SOUND, {
        bytes: (_, data) => void (saved = data),
      }),
    );
    if (!saved) throw new InputError(errors.join(' '));
    if (out) {
      attempt(
        'write',
        out,
        () => (mkdirSync(dirname(out), { recursive: true }), writeFileAtomic.sync(out, saved!)),
      );
      console.error(`Wrote ${out}`);
    }

    const track = readTrack(saved);
    const rows = [
      ['Length', `${track.duration.toFixed(1)} s`],
      ['Tempo', track.bpm === null ? 'no beat found' : `${track.bpm.toFixed(1)} BPM`],
      ['Beats', `${track.beats.length}`],
      [
        'Hits',
        `${track.hits.kick.length} kicks, ${track.hits.snare.length} snares, ${track.hits.hihat.length} hi-hats`,
      ],
    ];
    if (options.has('json')) printJson(summarise(track));
    else console.log(columns(rows));
    return 0;
  },
};
