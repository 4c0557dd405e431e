/** The parameter reference, made from the same declarations as the controls. */
import { catalog } from '../../shaders/catalog';
import { showOfFiles } from '../host/launch';
import { DECK_PARAMS, LAYER_PARAMS, MASTER_PARAMS, MIXER_PARAMS, RENDER_PARAMS } from '../model/controls';
import { AUTOPILOT_PARAMS, CUE_PARAM, CUES_PARAMS } from '../model/cues/cue';
import { COMMON_PARAMS } from '../model/effect';
import { InputError } from '../model/errors';
import { CELL_PARAM, GRID_PARAMS } from '../model/grid';
import { BANK_PARAMS, BANKS, PRESET_PARAMS, SLOT_PARAM } from '../model/presets/banks';
import { SCHEMAS } from '../model/schemas';
import { AUDIO_PARAMS, REACT_PARAMS } from '../model/music';
import { labelOf, type Param, type Params } from '../model/params';
import { OUTPUT_PARAMS, RECORD_PARAMS, SHARE_PARAMS } from '../model/rig';
import { DEFAULT_SETTINGS } from '../model/settings';
import { DECKS, sourcePath } from '../model/show';
import { SOURCE_PARAMS } from '../model/source';
import { GLOBAL_PARAM, paramTable } from '../model/table';
import { TEMPO_PARAMS } from '../model/tempo';
import { columns, printJson, type CliCommand } from './command';

interface Section {
  readonly title: string;
  readonly path: string;
  readonly help?: string;
  readonly params: Params;
}

const SOURCES: [name: string, params: Params, help?: string][] = [
  ...SOURCE_PARAMS,
  ...[...catalog.visuals.values()].map(({ name, params, help }): [string, Params, string] => [
    `visual:${name}`,
    params,
    help,
  ]),
];

const SECTIONS: Section[] = [
  { title: 'Mixer', path: '/mixer', params: MIXER_PARAMS },
  { title: 'Master', path: '/master', params: MASTER_PARAMS },
  { title: 'Tempo', path: '/tempo', params: TEMPO_PARAMS },
  { title: 'Audio', path: '/audio', params: AUDIO_PARAMS },
  {
    title: 'Clip grid',
    path: '/grid',
    params: { ...GRID_PARAMS, 'a/N': CELL_PARAM, 'b/N': CELL_PARAM, 'cell/N': CELL_PARAM },
    help: '`a` and `b` launch on that deck, and `cell` on the one that is off air',
  },
  { title: 'Cues', path: '/cues', params: { ...CUES_PARAMS, N: CUE_PARAM } },
  { title: 'Autopilot', path: '/autopilot', params: AUTOPILOT_PARAMS },
  { title: 'Globals', path: '/global', params: { NAME: GLOBAL_PARAM } },
  { title: 'Presets', path: '/presets', params: PRESET_PARAMS },
  {
    title: 'Preset bank',
    path: '/presets/BANK',
    params: { ...BANK_PARAMS, N: SLOT_PARAM },
    help: `BANK is one of ${BANKS.join(', ')}`,
  },
  { title: 'Render', path: '/render', params: RENDER_PARAMS },
  { title: 'Output window', path: '/output/N', params: OUTPUT_PARAMS },
  { title: 'Sharing', path: '/share', params: SHARE_PARAMS },
  { title: 'Recording', path: '/record', params: RECORD_PARAMS },
  { title: 'Deck', path: 'DECK', params: DECK_PARAMS },
  { title: 'React', path: 'DECK/react', params: REACT_PARAMS },
  ...SOURCES.map(([name, params, help]) => ({ title: `Source: ${name}`, path: 'DECK/source', params, help })),
  { title: 'Datamosh layer', path: 'CHAIN/layer', params: LAYER_PARAMS },
  { title: 'Every effect', path: 'CHAIN/fx/EFFECT', params: COMMON_PARAMS },
  ...[...catalog.effects.values()].map(({ name, params, help }) => ({
    title: `Effect: ${name}`,
    path: `CHAIN/fx/${name}`,
    params,
    help,
  })),
];

const LEGEND = 'DECK is /deck/a or /deck/b. CHAIN is one of those, or /master. N is a number, from 1.';

export const params: CliCommand = {
  name: 'params',
  usage: '[FILE [FILE]] [--json]',
  summary: 'Lists every parameter: its address, its values and what it does.',
  options: ['json', 'markdown', 'schema'],
  async run(files, options) {
    if (options.has('schema')) printJson(schemaOf(options.text('schema')!));
    else if (options.has('json')) printJson(entries(files));
    else if (options.has('markdown')) console.log(markdown());
    else {
      const rows = entries(files).map(({ address, source, ...param }) => [
        address,
        source ? `(${source}) ${param.help}` : param.help,
        `${valuesOf(param)}${param.type === 'trigger' ? '' : `; at first ${initialOf(param)}`}`,
      ]);
      console.log(columns(rows.map(([address, help, values]) => [address!, `${help}. [${values}]`])));
    }
    return 0;
  },
};

function schemaOf(kind: string): object {
  if (!Object.hasOwn(SCHEMAS, kind))
    throw new InputError(`--schema is one of ${Object.keys(SCHEMAS).join(', ')}.`);
  return SCHEMAS[kind]!();
}

type Entry = Param & { address: string; source?: string };

/** With files, the table of that show. Without, also what each kind of source would add. */
function entries(files: readonly string[]): Entry[] {
  const entry = (address: string, param: Param): Entry => ({
    address,
    ...param,
    label: labelOf(address.split('/').at(-1)!, param),
  });
  const fixed = [...paramTable(catalog, showOfFiles(files).show, DEFAULT_SETTINGS.outputs)].map(
    ([address, param]) => entry(address, param),
  );
  if (files.length > 0) return fixed;
  const ofSources = DECKS.flatMap((deck) =>
    SOURCES.flatMap(([source, declared]) =>
      Object.entries(declared).map(([name, param]) => ({
        ...entry(`${sourcePath(deck)}/${name}`, param),
        source,
      })),
    ),
  );
  return [...fixed, ...ofSources];
}

function valuesOf(param: Param): string {
  if (param.type === 'range') return `${param.min} to ${param.max}${param.unit ? ` ${param.unit}` : ''}`;
  if (param.type === 'choice') return param.options.join(', ');
  return { toggle: 'on, off', color: 'colour', text: 'text', trigger: 'trigger' }[param.type];
}

function initialOf({ type, initial }: Param): string {
  if (type === 'trigger') return '';
  return type === 'toggle' ? (initial ? 'on' : 'off') : String(initial);
}

function markdown(): string {
  const section = ({ title, path, help, params: declared }: Section): string =>
    [
      `## ${title}\n`,
      ...(help ? [`${help}.\n`] : []),
      '| Address | Values | At first | Does |',
      '| --- | --- | --- | --- |',
      ...Object.entries(declared).map(
        ([name, param]) =>
          `| \`${path}/${name}\` | ${valuesOf(param)} | ${initialOf(param)} | ${param.help} |`,
      ),
    ].join('\n');
  const intro = `An address is also the OSC address, and the key for \`--set\`. ${LEGEND}\n\n\`npm run docs\` writes this page from the declarations.`;
  return ['# Parameters', intro, ...SECTIONS.map(section)].join('\n\n');
}
