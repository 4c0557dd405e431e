/** Completion for sketches: after a dot what a chain, an input or an array can do, and otherwise the globals. */
import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import { FUNCTIONS, type Definition } from '../../../shaders/sketch/functions';

function signature({ name, inputs }: Definition): Completion {
  const list = inputs.map((input) =>
    input.type === 'float' ? `${input.name} = ${String(input.default)}` : 'texture',
  );
  return { label: name, type: 'function', detail: `(${list.join(', ')})`, boost: 1 };
}

const offer = (type: string, labels: string): Completion[] =>
  labels.split(' ').map((label) => ({ label, type }));

const GLOBALS = [
  ...FUNCTIONS.filter(({ kind }) => kind === 'src').map(signature),
  ...offer('function', 'render hush setFunction setResolution loadScript param vel pos P5'),
  ...offer(
    'variable',
    'o0 o1 o2 o3 s0 s1 s2 s3 time speed bpm fps update mouse width height beat tempo heard midi cc pb AE LC',
  ),
];
const OF_CHAINS = [
  ...FUNCTIONS.filter(({ kind }) => kind !== 'src').map(signature),
  ...offer('function', 'out glsl'),
];
const MEMBERS: readonly [after: RegExp, options: Completion[]][] = [
  [
    /\bs[0-3]\.$/,
    offer('function', 'init initCam initImage initVideo initScreen initCanvas initDeck initStream clear'),
  ],
  [/\ba\.$/, offer('property', 'fft vol setBins setCutoff setScale setSmooth show hide onBeat')],
  [/\bpb\.$/, offer('function', 'setName list')],
  [/\bLC\.$/, offer('function', 'cls hsla centerText clamp I')],
  [/\]\.$/, offer('function', 'fast smooth ease offset fit')],
  [/\w\.$/, []],
  [/\.$/, OF_CHAINS],
];

export const completeSketch: CompletionSource = (context) => {
  const { from, text } = context.matchBefore(/\w*/) ?? { from: context.pos, text: '' };
  const before = context.state.sliceDoc(Math.max(0, from - 4), from);
  const members = MEMBERS.find(([after]) => after.test(before))?.[1];
  if (/^\d/.test(text) || !(members || text || context.explicit)) return null;
  return { from, options: members ?? GLOBALS, validFor: /^\w*$/ };
};
