/** Every parser of ours, with valid inputs for it and what must hold for whatever it accepts. */
import { deepStrictEqual, equal } from 'node:assert';
import { readFileSync } from 'node:fs';
import { decodePacket } from '../../app/host/control/osc-codec';
import type { Document } from '../../app/host/documents';
import { readTrack } from '../../app/model/audio/track-file';
import { withMap, writeMap } from '../../app/model/control/map-file';
import { createMidiReader } from '../../app/model/control/midi';
import { cueFaults } from '../../app/model/cues/faults';
import { declarationSchema } from '../../app/model/declared';
import { InputError } from '../../app/model/errors';
import { createHands } from '../../app/model/hands';
import { NO_MUSIC } from '../../app/model/music';
import { writePresets } from '../../app/model/presets/preset-file';
import { createRandom } from '../../app/model/random';
import { readSettings, writeSettings } from '../../app/model/settings';
import { writeShow } from '../../app/model/show-file';
import { codeInLink } from '../../app/model/sketch';
import { decodeText, parseJson } from '../../app/model/text';
import { factoryPath } from '../../app/model/scene/factory';
import { factoryText } from '../../presets/scenes';
import { unpackFrame } from '../../renderer/engine/sources/clip/hap/frame';
import { instrumentSketch } from '../../renderer/engine/sources/sketch/instrument';
import type { Inputs, ShaderDescription } from '../../renderer/glsl/description';
import { readObj } from '../../renderer/glsl/dialects/veda/obj';
import { catalog } from '../../shaders/catalog';
import { mutant, mutateBytes, mutateJson, mutateShader, mutateText, type Mutator } from './mutate';
import * as read from './readers';
import * as seeds from './seeds';

export interface Parser<Input = unknown> {
  readonly seeds: readonly Input[];
  readonly mutate: Mutator<Input>;
  /** Reads the input, and throws if the result is not fit for use. */
  take(input: Input): Promise<void>;
}

function parser<Input, Value>(
  valid: readonly Input[],
  mutate: Mutator<Input>,
  parse: (input: Input) => Value,
  check?: (value: Awaited<Value>) => unknown,
): Parser<Input> {
  async function take(input: Input) {
    const value = await parse(input);
    try {
      check?.(value);
    } catch (cause) {
      // From here on, even a refusal is a fault.
      throw new Error(`It was accepted, but: ${String(cause).slice(0, 500)}`, { cause });
    }
  }
  return { seeds: valid, mutate, take };
}

const fixture = (name: string) => readFileSync(`test/fixtures/${name}`, 'utf8');

function written(document: Document) {
  if (document.kind === 'show') return writeShow(document.show);
  if (document.kind === 'map') return writeMap(document.map.name, document.map.bindings);
  return document.kind === 'preset' ? writePresets(document.presets) : '';
}

const documents = (...texts: string[]) =>
  parser(texts, mutateJson, read.readDocument, (document) => {
    equal(read.readDocument(written(document)).kind, document.kind);
    if (document.kind === 'show') cueFaults(catalog, document.show);
    if (document.kind === 'map') withMap(document.map.bindings, document.map);
  });

const SIZE = { width: 64, height: 36 };
const HANDS = createHands();

/** The host takes its parameters, and the runner can ask it for a frame. */
function checkShader({ params, passes, buffers }: ShaderDescription) {
  declarationSchema.parse({ params });
  const inputs: Inputs = {
    ...{ time: 1, delta: 0.1, frame: 1, progress: 0, size: SIZE, date: new Date(0), fired: new Set() },
    ...{ music: NO_MUSIC, hands: HANDS, global: () => 0, sizeOf: () => SIZE },
    values: Object.fromEntries(Object.entries(params).map(([name, { initial }]) => [name, initial])),
  };
  for (const buffer of Object.values(buffers)) buffer.size?.(inputs);
  for (const pass of passes) {
    pass.uniforms(inputs, { ...SIZE, face: 0 });
    for (const { text, origins } of [pass.vertex, pass.fragment])
      equal(origins.length, text.split('\n').length);
  }
}

const SCENES = [fixture('scene-v1.scene'), factoryText(factoryPath('festival'))!];
const TEXT = '<?xml encoding="koi8-r"?> Café ✓';
const HAP = { width: 16, height: 8, formats: ['ycocg', 'alpha'] } as const;

export const PARSERS: Record<string, Parser> = {
  'huff packet': parser(
    [seeds.huffFrame('HUFFSYPH', 2, 2), seeds.huffFrame('HUFFSPOUT', 3, 1), seeds.JPEG_START],
    mutateBytes,
    read.readHuffPacket,
    (frame) => frame && equal(frame.pixels.length, 4 * frame.width * frame.height),
  ),
  'OSC packet': parser(seeds.OSC, mutateBytes, (bytes) => decodePacket(bytes)),
  'OSC pattern': parser(['/deck/{a,b}/fx/*/o?', '//[!a-l]i*'], mutateText, (text) =>
    read.matchPattern(text.slice(0, 255)),
  ),
  'MIDI message': parser(
    ['b00740', '903c7f', 'e00040', 'c005', 'f20400', 'f07e00f7'].map((hex) => Buffer.from(hex, 'hex')),
    mutateBytes,
    (bytes) => createMidiReader('Port')([...bytes]),
    (read) => Array.isArray(read) && read.forEach(({ level }) => equal(level >= 0 && level <= 1, true)),
  ),
  command: parser(seeds.COMMANDS, mutateJson, read.readCommand),
  signal: parser(seeds.SIGNALS, mutateJson, read.readSignal),
  'HAP frame': parser(
    [seeds.hapFrame(8)],
    mutateBytes,
    (bytes) => unpackFrame(bytes, HAP).map(({ length }) => length),
    (lengths) => deepStrictEqual(lengths, [128, 64]),
  ),
  'text file': parser(
    (['utf8', 'utf16le', 'latin1'] as const).map((encoding) => Buffer.from(TEXT, encoding)),
    mutateBytes,
    decodeText,
  ),
  show: documents(fixture('show-v1.json'), fixture('night-v1.json')),
  'preset file': documents(fixture('presets-v1.json')),
  map: documents(fixture('map-v1.json')),
  'huff preset': documents(...seeds.HUFF_PRESETS),
  'huff map': documents(...seeds.HUFF_MAPS),
  'Hydra mixer preset': documents(...seeds.HYDRA_PRESETS),
  'Hydra mixer map': documents(...seeds.HYDRA_MAPS),
  'settings file': parser(
    [fixture('settings-v1.json')],
    mutateJson,
    (text) => readSettings(Buffer.from(text)),
    (settings) => readSettings(Buffer.from(writeSettings(settings))),
  ),
  'features file': parser([fixture('features-v1.json')], mutateJson, (text) => readTrack(Buffer.from(text))),
  scene: parser(
    [...SCENES, ...SCENES.map((text) => JSON.stringify(parseJson(text)))],
    mutateJson,
    read.readWholeScene,
    (layers) => layers.forEach(({ params }) => declarationSchema.parse({ params })),
  ),
  sketch: parser([seeds.SKETCH], mutateText, (text) => instrumentSketch(text, 'a.hydra')),
  'sketch link': parser([`https://example.test/?a=1&code=${btoa('osc().out()')}#b`], mutateText, codeInLink),
  'OBJ model': parser([seeds.OBJ], mutateText, readObj, ({ mesh }) =>
    equal(mesh.flatMap(({ position }) => position).every(Number.isFinite), true),
  ),
  ...Object.fromEntries(
    Object.entries(seeds.SHADERS).map(([dialect, texts]) => [
      `${dialect} shader`,
      parser(texts, mutateShader, read.readShader, checkShader),
    ]),
  ),
};

/** What the runtime says when our code trips, which explains nothing even inside an `InputError`. */
const STUMBLE =
  /Cannot (read propert|convert)|is not (a function|iterable)|call stack|Invalid (array|string) l/;

export const isRefusal = (error: unknown) =>
  error instanceof InputError && /\w/.test(error.message) && !STUMBLE.test(error.message);

export interface Fault {
  /** Gives the same input again. */
  readonly number: number;
  readonly input: unknown;
  readonly error: unknown;
}

/** Case `number` is the same on every run. */
export async function fuzz({ seeds: valid, mutate, take }: Parser, cases: number) {
  const faults: Fault[] = [];
  let accepted = 0;
  for (let number = 0; number < cases; number++) {
    const input = mutant(valid, mutate, createRandom(number));
    await take(input).then(
      () => accepted++,
      (error) => isRefusal(error) || faults.push({ number, input, error }),
    );
  }
  return { accepted, faults };
}
