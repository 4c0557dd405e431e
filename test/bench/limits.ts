/** Each parser on an input of the usual size and on one of ten times that. */
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { decodePacket } from '../../app/host/control/osc-codec';
import { SCOPE_BYTES, STEP_BYTES, STEPS_PER_SCOPE } from '../../app/model/audio/packing';
import { STEPS_PER_SECOND } from '../../app/model/audio/steps';
import { readTrack } from '../../app/model/audio/track-file';
import { createMidiReader } from '../../app/model/control/midi';
import { InputError } from '../../app/model/errors';
import { readSettings } from '../../app/model/settings';
import { decodeText } from '../../app/model/text';
import { unpackFrame } from '../../renderer/engine/sources/clip/hap/frame';
import { instrumentSketch } from '../../renderer/engine/sources/sketch/instrument';
import { readObj } from '../../renderer/glsl/dialects/veda/obj';
import { AWKWARD, keyed, lines, ours, times } from '../fuzz/awkward';
import * as read from '../fuzz/readers';
import * as seeds from '../fuzz/seeds';

/** Makes an input of so many parts, and gives the work of reading it. */
type Prepare = (count: number) => () => unknown;

const reading =
  <T>(parse: (input: T) => unknown, make: (count: number) => T): Prepare =>
  (count) =>
    parse.bind(null, make(count));

const json = (make: (count: number) => object) => reading(read.readDocument, (n) => JSON.stringify(make(n)));
const file = (format: string, make: (count: number) => object) =>
  reading(read.readDocument, (n) => ours(format, make(n)));

/** The dialect's first seed, with more functions of seven lines. */
const shader = (dialect: keyof typeof seeds.SHADERS) =>
  reading(
    read.readShader,
    (n) => seeds.SHADERS[dialect][0] + lines(n, (at) => seeds.FUNCTION.replace('shade', `shade${at}`)),
  );

function features(minutes: number) {
  const steps = 60 * minutes * STEPS_PER_SECOND;
  const data = {
    duration: 60 * minutes,
    bpm: 120,
    beats: times(120 * minutes, (at) => at / 2),
    steps: seeds.ramp(steps * STEP_BYTES).toString('base64'),
    scopes: seeds.ramp((steps / STEPS_PER_SCOPE) * SCOPE_BYTES).toString('base64'),
  };
  return Buffer.from(ours('features', data));
}

const hap: Prepare = (frames) => {
  const frame = seeds.hapFrame(480 * 270 * frames);
  return () => unpackFrame(frame, { width: 1920, height: 1080 * frames, formats: ['ycocg', 'alpha'] });
};

const PRESET = { name: 'A', scope: 'effects', values: { 'fx/blur/on': true, 'layer/speed': 2 } };
const CELL = { source: { kind: 'clip', path: 'clips/crowd.mp4' }, values: { speed: 2 } };
const BINDING = { target: '/mixer/crossfade', input: { kind: 'cc', number: 7 } };
const LAYER = { type: 'text', text: 'Hello', effects: { blur: {} }, map: { from: 'kick', to: 'scale' } };
const HUFF_MAPPING = { param: 'fbZ', cc: 7 };

const CASES: readonly [name: string, usual: number, unit: string, Prepare][] = [
  [
    'huff packet',
    360,
    'rows of 640',
    reading(read.readHuffPacket, (n) => seeds.huffFrame('HUFFSYPH', 640, n)),
  ],
  ['OSC bundle', 100, 'messages', reading(decodePacket, (n) => seeds.oscBundle(Array(n).fill(seeds.OSC[0])))],
  ['OSC pattern', 4, 'wildcards', reading(read.matchPattern, (n) => `//${'*{,a}'.repeat(n / 2)}`)],
  ['MIDI', 1000, 'messages', (n) => () => times(n, (at) => [0xb0, at % 64, 1]).map(createMidiReader('Port'))],
  [
    'Command',
    500,
    'cells',
    reading(read.readCommand, (n) =>
      JSON.stringify({ type: 'fill-cells', from: 0, sources: Array(n).fill(CELL.source) }),
    ),
  ],
  [
    'Signal',
    3,
    'kB',
    reading(read.readSignal, (n) => seeds.signalOf({ kind: 'offer', sdp: 'a'.repeat(1000 * n) })),
  ],
  ['HAP Q Alpha frame', 1, '× 1080p', hap],
  [
    'Windows-1252 text',
    100,
    'kB',
    reading(decodeText, (n) => Buffer.alloc(1000 * n, 'Un café noir. ', 'latin1')),
  ],
  [
    'Show',
    200,
    'cells and presets',
    file('show', (n) => ({ cells: keyed(n, CELL, ''), presets: Array(n).fill(PRESET) })),
  ],
  ['Cue list', 50, 'cues', file('show', (n) => ({ cues: Array(n).fill(seeds.CUE) }))],
  ['Preset file', 100, 'presets', file('presets', (n) => ({ presets: Array(n).fill(PRESET) }))],
  ['Map', 100, 'bindings', file('map', (n) => ({ bindings: Array(n).fill(BINDING) }))],
  ['huff bank', 100, 'presets', json((n) => keyed(n, seeds.HUFF_SETTINGS))],
  ['huff map', 100, 'mappings', json((n) => ({ mappings: Array(n).fill(HUFF_MAPPING) }))],
  [
    'Hydra mixer bank',
    50,
    'presets',
    json((n) => ({ renderer: 'bars', presets: Array(n).fill(seeds.HYDRA_SETTINGS) })),
  ],
  ['Hydra mixer map', 12, 'dials', json((n) => ({ assignments: { dials: keyed(n, seeds.HYDRA_DIAL, '') } }))],
  [
    'Settings',
    200,
    'trusted paths',
    reading(readSettings, (n) =>
      Buffer.from(ours('settings', { trusted: times(n, (at) => `/code/${at}.js`) })),
    ),
  ],
  ['Features', 5, 'minutes', reading(readTrack, features)],
  [
    'Scene',
    20,
    'layers',
    reading(read.readWholeScene, (n) => JSON.stringify({ layers: Array(n).fill(LAYER) })),
  ],
  [
    'Sketch',
    60,
    'lines',
    reading(
      (code) => instrumentSketch(code, 'a'),
      (n) => `{${seeds.SKETCH}}\n`.repeat(n / 3),
    ),
  ],
  [
    'OBJ model',
    5000,
    'faces',
    reading(readObj, (n) => seeds.OBJ + lines(n, (at) => `v ${at} 1 0\nf 1 2 -1`)),
  ],
  ...(Object.keys(seeds.SHADERS) as (keyof typeof seeds.SHADERS)[]).map((dialect): (typeof CASES)[number] => [
    `Shader: ${dialect}`,
    40,
    'functions',
    shader(dialect),
  ]),
];

const AWKWARD_SIZE = 2000;
const SHORTEST_ROUND_MS = 20;

/** The fastest round, since whatever disturbs one only adds to it. */
async function milliseconds(work: () => unknown, rounds: number) {
  let best = Infinity;
  for (let round = 0; round <= rounds; round++) {
    const start = performance.now();
    let runs = 0;
    for (; performance.now() - start < SHORTEST_ROUND_MS; runs++) await work();
    best = Math.min(best, (performance.now() - start) / runs);
  }
  return best;
}

/** All that one run allocates, in the heap and in buffers, whether it keeps it or not. */
async function megabytes(work: () => unknown) {
  const profiler = new GCProfiler();
  const before = getHeapStatistics();
  profiler.start();
  await work();
  const after = getHeapStatistics();
  let bytes = after.used_heap_size - before.used_heap_size + after.external_memory - before.external_memory;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    for (const part of ['usedHeapSize', 'externalMemory'] as const)
      bytes += beforeGC.heapStatistics[part] - afterGC.heapStatistics[part];
  }
  return bytes / 2 ** 20;
}

async function row(name: string, usual: string, works: (() => unknown)[], rounds: number) {
  const [ms, mb]: number[][] = [[], []];
  // The larger first, so that the smaller is not measured before the code has been optimised.
  for (const work of works.toReversed()) {
    ms.unshift(await milliseconds(work, rounds));
    // Buffers are freed on another thread, which now and then spoils a reading.
    const readings = [await megabytes(work), await megabytes(work), await megabytes(work)];
    mb.unshift(readings.sort((a, b) => a - b)[1]);
  }
  const growth = ms[1] / ms[0];
  const figures = [...ms, growth, ...mb].map((value) => Number(value.toPrecision(2)));
  return `| ${[name, usual, ...figures].join(' | ')} |`;
}

export async function limits(rounds: number) {
  const rows = [
    '| Input | Usual size | ms | At ten times | Growth | MB | At ten times |',
    `|${' --- |'.repeat(7)}`,
  ];
  for (const [name, usual, unit, prepare] of CASES)
    rows.push(await row(name, `${usual} ${unit}`, [prepare(usual), prepare(10 * usual)], rounds));

  const awkward = rows.slice(0, 2);
  for (const [name, take] of Object.entries(AWKWARD)) {
    const works = [AWKWARD_SIZE, 10 * AWKWARD_SIZE].map((size) => async () => {
      try {
        await take(size);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    awkward.push(await row(name, 'about 20 kB', works, Math.ceil(rounds / 3)));
  }
  return [
    { name: 'limits', table: rows.join('\n') },
    { name: 'awkward inputs', table: awkward.join('\n') },
  ];
}
