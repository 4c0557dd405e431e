/** Maps for common controllers. docs/control.md has their layouts. */
import type { BindingDraft } from '../../app/model/control/binding';
import { GLITCHES } from '../../app/model/effect';

type Action = string | Omit<BindingDraft, 'input'>;
type Kind = 'cc' | 'note';

/** Binds a row of controls with consecutive numbers. */
function row(
  port: string,
  kind: Kind,
  first: number,
  actions: readonly Action[],
  shared: Partial<BindingDraft>,
): BindingDraft[] {
  return actions.map((action, index) => ({
    ...shared,
    ...(typeof action === 'string' ? { target: action } : action),
    input: { kind, number: first + index, port },
  }));
}

const FADER = { takeover: true } as const;
const LIT = { mode: 'toggle', feedback: true } as const;

const CROSSFADER = { target: '/mixer/crossfade', takeover: false };
const cutTo = (max: number): Action => ({ target: '/mixer/crossfade', mode: 'trigger', max });

const switches = (chain: string): string[] => GLITCHES.map((effect) => `${chain}/fx/${effect}/on`);

const cells = (deck: string, after: number): string[] =>
  Array.from({ length: 8 }, (_, at) => `/grid/${deck}/${after + at + 1}`);

const LEVELS = [
  '/deck/a/opacity',
  '/deck/b/opacity',
  '/deck/a/source/speed',
  '/deck/b/source/speed',
  '/deck/a/react/scale',
  '/deck/b/react/scale',
  '/master/layer/persistence',
];

/** One for each of the glitches, in their order. */
const KNOBS = [
  'trails/depth',
  'scanlines/shift',
  'tiles/amount',
  'feedback/zoom',
  'flow/strength',
  'symmetry/position',
  'solarize/threshold',
  'kaleidoscope/segments',
].map((name) => `/master/fx/${name}`);

const ACTIONS = [
  '/mixer/auto',
  '/tempo/tap',
  '/tempo/sync',
  '/master/layer/clear',
  '/deck/a/react/on',
  '/deck/b/react/on',
  '/master/freeze',
  '/master/blackout',
];

const NANO = 'nanoKONTROL2';
const APC = 'APC mini';

export const FACTORY_MAPS: Readonly<Record<string, readonly BindingDraft[]>> = {
  Generic: [
    ...row('', 'cc', 1, [CROSSFADER, ...LEVELS, ...KNOBS], FADER),
    ...row('', 'note', 36, [...switches('/master'), ...ACTIONS], { mode: 'toggle' }),
  ],
  [NANO]: [
    ...row(NANO, 'cc', 0, [...LEVELS, CROSSFADER], FADER),
    ...row(NANO, 'cc', 16, KNOBS, FADER),
    ...row(NANO, 'cc', 32, switches('/deck/a'), LIT),
    ...row(NANO, 'cc', 48, switches('/master'), LIT),
    ...row(NANO, 'cc', 64, switches('/deck/b'), LIT),
    ...row(
      NANO,
      'cc',
      41,
      ['/mixer/auto', '/master/blackout', cutTo(0), cutTo(1), '/record/on', '/master/freeze'],
      LIT,
    ),
    ...row(
      NANO,
      'cc',
      58,
      ['/deck/a/react/on', '/deck/b/react/on', '/tempo/tap', '/tempo/sync', '/master/layer/clear'],
      LIT,
    ),
  ],
  [APC]: [
    ...row(APC, 'cc', 48, [...LEVELS, KNOBS[2]!, CROSSFADER], FADER),
    ...row(APC, 'note', 0, ACTIONS, LIT),
    ...row(APC, 'note', 8, switches('/master'), LIT),
    ...row(APC, 'note', 16, switches('/deck/b'), LIT),
    ...row(APC, 'note', 24, switches('/deck/a'), LIT),
    ...[56, 48].flatMap((note, half) => row(APC, 'note', note, cells('a', 8 * half), { mode: 'trigger' })),
    ...[40, 32].flatMap((note, half) => row(APC, 'note', note, cells('b', 8 * half), { mode: 'trigger' })),
  ],
};
