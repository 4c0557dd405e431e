import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { demoShow } from '../../app/host/shows';
import { SILENCE } from '../../app/model/audio/features';
import { applyCue, captureLook } from '../../app/model/cues/apply';
import { createConductor } from '../../app/model/cues/conductor';
import { cueSchema } from '../../app/model/cues/cue';
import { cueFaults } from '../../app/model/cues/faults';
import { InputError } from '../../app/model/errors';
import { onAir, type Show } from '../../app/model/show';
import { showFromData } from '../../app/model/show-file';
import { pathsIn } from '../../app/model/show-media';
import { paramTable } from '../../app/model/table';
import { DEMO_SHOWS } from '../../presets/shows';
import { catalog } from '../../shaders/catalog';
import { openHost } from '../support/host';

const showOf = (data: object) => showFromData(catalog, data).show;
const visual = (name: string) => ({ kind: 'visual', name }) as const;
const RUN = { '/cues/run': true };

/** What is launched and when, at 120 BPM, where a bar is two seconds. */
function play(first: Show, seconds: number, { low = (_: number) => 0, position = (at: number) => at } = {}) {
  const [conductor, launched] = [createConductor(), [] as string[]];
  let show = first;
  for (let step = 0; step < seconds * 20; step++) {
    const at = step / 20;
    const features = { ...SILENCE.features, low: low(at) };
    const now = { seconds: at, beat: 2 * at, bpm: 120, features, position: position(at) };
    const coming = conductor.next(show, now);
    if (coming?.wait !== 0) continue;
    show = applyCue(catalog, { ...show, cue: coming.index ?? show.cue }, coming.cue, 120).show;
    conductor.began(coming.index, now);
    launched.push(`${coming.cue.name} ${at}`);
  }
  return launched;
}

describe('a cue', () => {
  const before = showOf({ sources: { a: visual('tunnel') }, values: { '/deck/b/fx/blur/on': true } });
  const apply = (cue: object) => applyCue(catalog, before, cueSchema.parse({ name: 'x', ...cue }), 120);
  const moving = (cue: object) =>
    apply(cue).signals.filter((signal) => 'seconds' in signal && signal.seconds > 0);

  test('sets the free deck with its presets, and fades to it in beats or seconds', () => {
    const free = { source: visual('liquid'), presets: ['magma', 'Shredder'], values: { opacity: 0.5 } };
    const { show } = apply({ free });
    expect(show.sources).toEqual({ a: visual('tunnel'), b: visual('liquid') });
    expect(show.values).toMatchObject({ '/mixer/crossfade': 1, '/deck/b/opacity': 0.5 });
    expect(show.values['/deck/b/fx/blur/on']).toBeUndefined();
    expect(Object.keys(show.values).join()).toMatch(/deck\/b\/source.*deck\/b\/fx/);
    expect(moving({ free, length: 6 })).toEqual([
      { type: 'glide', address: '/mixer/crossfade', from: 0, to: 1, seconds: 3 },
    ]);
    expect(moving({ free, length: 6, unit: 'seconds' })).toMatchObject([{ seconds: 6 }]);
    expect(moving({ free, transition: 'cut' })).toEqual([]);
    expect(moving({ free, transition: 'flash' })).toMatchObject([{ address: '/master/flash', from: 1 }]);
  });

  test('that was captured brings the whole look back', () => {
    const techno = demoShow('Techno');
    const { show } = apply(captureLook(techno, paramTable(catalog, techno), 'mixer'));
    const ofLook = ({ values }: Show) =>
      Object.entries(values).filter(([address]) => /^\/(deck|master)/.test(address));
    expect(Object.fromEntries(ofLook(show))).toEqual(Object.fromEntries(ofLook(techno)));
    expect(show).toMatchObject({ sources: techno.sources, values: { '/mixer/blend': 'screen' } });
    expect(show.modulators).toHaveLength(techno.modulators.length);
  });

  test("counts its files among the show's", () => {
    const cues = [{ name: 'x', b: { source: { kind: 'clip', path: '/a.mp4' } }, shader: '/wipe.fs' }];
    expect(pathsIn(showOf({ cues }))).toEqual(['/a.mp4', '/wipe.fs']);
  });
});

describe('a running list', () => {
  test('goes on after bars, loops, and waits where a hand is wanted', () => {
    const cues = [
      { name: 'A', advance: 'bars', bars: 2 },
      { name: 'B', advance: 'bars', bars: 1, next: 'a' },
    ];
    expect(play(showOf({ values: RUN, cues }), 11)).toEqual(['A 0', 'B 4', 'A 6', 'B 10']);
    expect(play(showOf({ values: RUN, cues: [{ name: 'Wait' }, ...cues] }), 30)).toEqual(['Wait 0']);
    expect(play(showOf({ cues }), 30)).toEqual([]);
  });

  test('takes marks on the timeline, and the right one after a jump or a loop', () => {
    const show = showOf({ values: RUN, cues: [1, 3.5, 8].map((at) => ({ name: `M${at}`, at })) });
    expect(play(show, 10)).toEqual(['M1 1', 'M3.5 3.5', 'M8 8']);
    expect(play(show, 3, { position: (at) => at + 6 })).toEqual(['M3.5 0', 'M8 2']);
    expect(play(show, 5, { position: (at) => at % 2 })).toEqual(['M1 1', 'M1 3']);
  });

  test('waits for a sound that lasts, and not before its bars are over', () => {
    const cues = [{ name: 'Break', advance: 'sound', bars: 2, level: 0.6, over: 1 }, { name: 'Drop' }];
    const low = (at: number) => Number(at < 2 || (at > 6 && at < 6.3) || at >= 12);
    expect(play(showOf({ values: RUN, cues }), 20, { low })).toEqual(['Break 0', 'Drop 12.9']);
  });
});

describe('the autopilot', () => {
  const names = ['tunnel', 'liquid', 'rings', 'grid'];
  const cells = {
    ...[0, 1, 5, 9].reduce((so, at, n) => ({ ...so, [at]: { source: visual(names[n]!) } }), {}),
    16: { source: visual('bars') },
  };
  const piloted = (values: object) =>
    showOf({ cells, values: { '/autopilot/on': true, '/autopilot/bars': 1, ...values } });

  test('plays its page in order, on the bar', () => {
    expect(play(piloted({}), 9).join().toLowerCase()).toBe('tunnel 0,liquid 2,rings 4,grid 6,tunnel 8');
  });

  test('shuffles by the seed, with each cell once a round and none twice running', () => {
    const orderOf = (seed: number) =>
      play(piloted({ '/autopilot/order': 'shuffled', '/master/seed': seed }), 24).map(
        (each) => each.split(' ')[0],
      );
    const order = orderOf(1);
    for (const from of [0, 4, 8]) expect(new Set(order.slice(from, from + 4)).size).toBe(4);
    expect(order.some((name, at) => name === order[at - 1])).toBe(false);
    expect(orderOf(1)).toEqual(order);
    expect(orderOf(2)).not.toEqual(order);
  });
});

describe('faults', () => {
  test('name what is unknown, with a suggestion, and a cycle that never waits', () => {
    const rush = { advance: 'bars', bars: 0 };
    const cues = [
      {
        name: 'Intro',
        free: { source: visual('liquid'), presets: ['Magna'], values: { opacty: 1 } },
        next: 'Dorp',
      },
      { name: 'Drop', ...rush, a: { source: visual('tunel') }, b: { cell: 3 } },
      { name: 'Again', ...rush, next: 'Drop' },
    ];
    expect(cueFaults(catalog, showOf({ cues })).map(({ message }) => message)).toEqual(
      [
        /"Magna". Did you mean Magma/,
        /mean opacity/,
        /mean Drop/,
        /mean tunnel/,
        /Cell 3 is empty/,
        /Again → Drop → Again/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('are in none of the eight lists that come with the app', () => {
    const shows = DEMO_SHOWS.map(({ name }) => demoShow(name)).filter(({ cues }) => cues.length > 0);
    expect(shows.map((show) => cueFaults(catalog, show))).toEqual(Array(8).fill([]));
  });

  test('in any cue end in a clear refusal or a list of them, never a crash', () => {
    const field = fc.constantFrom(
      'a',
      'free',
      'master',
      'presets',
      'values',
      'next',
      'bars',
      'cell',
      'chain',
      'source',
    );
    const part = fc.dictionary(field, fc.jsonValue({ maxDepth: 1 }), { maxKeys: 1 });
    const cue = fc.dictionary(field, fc.oneof(part, fc.string()), { maxKeys: 2 });
    fc.assert(
      fc.property(cue, (fields) => {
        try {
          expect(cueFaults(catalog, showOf({ cues: [{ name: 'x', ...fields }] }))).toBeInstanceOf(Array);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 8, numRuns: 200 },
    );
  });
});

describe('the host', () => {
  async function hosted(...names: string[]) {
    const host = await openHost(['visual:tunnel']);
    for (const [index, name] of names.entries())
      host.director.command({
        type: 'cue',
        index,
        cue: cueSchema.parse({ name, free: { source: visual(name) } }),
      });
    const coming = () => host.store.state.status.decks.b.loading;
    /** Answers as the engine does, once it has tried the source. */
    async function load(error?: string) {
      await expect.poll(coming).not.toBeNull();
      host.director.report({ type: 'loaded', deck: 'b', id: coming()!.id, error });
    }
    return { ...host, load, coming, show: () => host.store.state.show };
  }

  test('launches a cue only when its source has a frame, and says what is next', async () => {
    const { set, load, show, store } = await hosted('liquid', 'rings');
    set('/cues/go', true);
    expect([onAir(show()), show().cue]).toEqual(['a', null]);
    await load();
    await expect
      .poll(() => [onAir(show()), show().sources.b, show().cue])
      .toEqual(['b', visual('liquid'), 0]);
    await expect
      .poll(() => store.state.status.coming)
      .toEqual({ name: 'rings', index: 1, when: { by: 'hand' } });
  });

  test('skips a cue that cannot be shown, and keeps the picture', async () => {
    const { set, load, show, notices } = await hosted('liquid');
    set('/cues/1', true);
    await load('It is damaged.');
    await expect.poll(notices).toBe('"liquid" was skipped: It is damaged.');
    expect([onAir(show()), show().sources.b, show().cue]).toEqual(['a', null, 0]);
  });

  test('keeps the turn and the names straight while the list is edited', async () => {
    const { director, set, load, show } = await hosted('liquid', 'rings', 'grid');
    set('/cues/2', true);
    await load();
    await expect.poll(() => show().cue).toBe(1);
    director.command({ type: 'cue', index: 2, cue: { ...show().cues[2]!, next: 'rings' } });
    director.command({ type: 'cue', index: 1, cue: { ...show().cues[1]!, name: 'Drop' } });
    director.command({ type: 'move-cue', index: 1, to: 0 });
    expect(show()).toMatchObject({ cue: 0, cues: [{ name: 'Drop' }, { name: 'liquid' }, { next: 'Drop' }] });
  });

  test('lets the autopilot load the hidden deck, and a touch take over', async () => {
    const { director, set, load, show, value, coming } = await hosted();
    director.command({ type: 'fill-cells', from: 0, sources: [visual('rings'), visual('grid')] });
    set('/tempo/bpm', 400);
    set('/autopilot/on', true);
    await load();
    await expect.poll(() => [onAir(show()), show().launched.b]).toEqual(['b', 0]);
    set('/master/blackout', true);
    expect(value('/autopilot/on')).toBe(true);
    set('/deck/b/opacity', 0.9);
    expect(value('/autopilot/on')).toBe(false);
    expect(coming()).toBeNull();
  });
});
