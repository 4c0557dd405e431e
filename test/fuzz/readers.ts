/** Each parser as the app calls it, from text or bytes to a value. */
import { documentOf } from '../../app/host/documents';
import { InputError } from '../../app/model/errors';
import { checkJpeg, readPacket } from '../../app/model/huff-packet';
import { commandSchema } from '../../app/model/protocol';
import { declareLayer } from '../../app/model/scene/declare';
import { readScene } from '../../app/model/scene/read';
import { everyLayer } from '../../app/model/scene/scene';
import { emptyShow } from '../../app/model/show';
import { fromPeerSchema } from '../../app/model/streams';
import { paramTable, sourceParams } from '../../app/model/table';
import { parseMessage, validate } from '../../app/model/text';
import { patternMatcher } from '../../app/model/control/osc-pattern';
import { factoryText } from '../../presets/scenes';
import { describeShader } from '../../renderer/glsl/describe';
import { catalog } from '../../shaders/catalog';
import { vocabulary } from '../../shaders/layers/vocabulary';

export const ADDRESSES = [...paramTable(catalog, emptyShow(catalog)).keys()];

export const matchPattern = (pattern: string) => ADDRESSES.filter(patternMatcher(pattern));
export const readHuffPacket = (bytes: Buffer) => readPacket(bytes) ?? checkJpeg(bytes);
export const readCommand = (text: string) => validate(commandSchema, parseMessage(text));
export const readSignal = (text: string) => validate(fromPeerSchema, parseMessage(text));
export const readDocument = (text: string) => documentOf(text, 'a.json');

const BESIDE: Record<string, string> = {
  '/set/lib.glsl': '#pragma once\nfloat half_of(float x) { return x / 2; }',
  '/set/module.glsl':
    'const float k = 2.0;\nfloat f(float x) { return k * x * g; }\n#pragma glslify: export(f)',
  '/set/model.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3',
  '/set/model.mtl': 'newmtl red\nmap_Kd red.png',
  '/set/a.values.json': '{ "light": { "count": 2 } }',
};

export function readShader(text: string, beside: Record<string, string> = {}) {
  const files = new Map(Object.entries({ ...BESIDE, ...beside, '/set/a.frag': text }));
  return describeShader('/set/a.frag', { read: async (path) => files.get(path), searchPaths: [], rules: [] });
}

export async function readWholeScene(text: string) {
  const read = async (path: string) =>
    factoryText(path) ?? (path === '/set/a.scene' ? text : Promise.reject(new InputError('It is missing.')));
  const { layers, palettes } = await readScene('/set/a.scene', read, vocabulary);
  return everyLayer(layers).map((layer) =>
    declareLayer(layer, palettes, vocabulary, sourceParams(catalog, layer.source ?? null)),
  );
}
