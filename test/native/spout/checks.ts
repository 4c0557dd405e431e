/** Runs in Windows Node under Wine, in the folder that holds the addon. See build/test-native.mjs. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test, type TestContext } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { type Addon, BACKEND_NAME, loadAddon, type PixelFormat } from '../../../app/host/addon';
import { type Picture, picture, swapRedAndBlue } from '../picture';
import * as spout from './receiver';

const addon = loadAddon(process.cwd()) as Addon;
assert.ok('open' in addon, JSON.stringify(addon));

/** The limit only ends a wait that would hang. */
async function until(holds: () => unknown) {
  for (const deadline = Date.now() + 60_000; !holds(); await pause(10))
    assert.ok(Date.now() < deadline, `Gave up waiting for ${holds}`);
}

/** Pictures here are BGRA, as receivers get them. Each way of sending resolves when its frame is counted. */
function open(name: string, options = {}) {
  const publisher = addon.open({ name, flip: false, alpha: true, ...options });
  const counted = () => ((now) => now.published + now.dropped)(publisher.status());
  const ordered = (data: Uint8Array, format: PixelFormat) =>
    format === 'bgra' ? data : swapRedAndBlue(data);
  const loans: { memory: Buffer; releases: number }[] = [];
  let sent = 0;

  function lend(image: Picture, format: PixelFormat = 'bgra', { width, height } = image) {
    const shape = Uint32Array.of(image.width, image.height, format === 'bgra' ? 87 : 28);
    const loan = {
      memory: Buffer.concat([Buffer.from(shape.buffer), ordered(image.data, format)]),
      releases: 0,
    };
    loans.push(loan);
    sent++;
    publisher.texture(spout.win32.addressOf(loan.memory), width, height, format, () => loan.releases++);
  }
  const settled = () => until(() => counted() >= sent && loans.every((loan) => loan.releases > 0));

  return {
    publisher,
    lend,
    settled,
    releases: () => loans.map((loan) => loan.releases),
    texture: (...args: Parameters<typeof lend>) => (lend(...args), settled()),
    bitmap({ width, height, data }: Picture, format: PixelFormat = 'bgra') {
      sent++;
      publisher.bitmap(ordered(data, format), width, height, format);
      return settled();
    },
  };
}

type Sender = ReturnType<typeof open>;

/** Each check starts with no Spout objects at all, which also proves that the last one left none. */
function check(title: string, body: (start: typeof open, context: TestContext) => Promise<void>) {
  void test(title, async (context) => {
    await until(() => !spout.exists('map', 'SpoutSenderNames'));
    await body((name, options) => {
      const sender: Sender = open(name, options);
      context.after(sender.publisher.close);
      return sender;
    }, context);
  });
}

function checkSending() {
  check('a sender is listed, active, described and counted', async (start) => {
    assert.deepEqual([BACKEND_NAME, addon.probe()], ['Spout', undefined]);
    const sender = start('Main');
    for (const frame of [1, 2, 3]) {
      await sender.bitmap(picture(37, 21, { seed: frame }));
      assert.equal(spout.frameNumber('Main'), frame);
      assert.deepEqual(spout.receive('Main'), picture(37, 21, { seed: frame }));
    }
    assert.deepEqual([spout.senders(), spout.activeSender()], [['Main'], 'Main']);
    const { handle: _, ...record } = spout.record('Main');
    assert.deepEqual(record, {
      width: 37,
      height: 21,
      format: 87,
      usage: 0,
      flags: 0,
      program: process.execPath,
    });
    const status = { name: 'Main', published: 3, dropped: 0, wanted: true, texturesFail: false };
    assert.deepEqual(sender.publisher.status(), status);
  });

  for (const [alpha, flip] of [
    [true, false],
    [true, true],
    [false, false],
    [false, true],
  ]) {
    check(`bitmaps and textures arrive exactly with alpha ${alpha} and flip ${flip}`, async (start) => {
      const sender = start('Exact', { alpha, flip });
      let seed = 0;
      for (const path of ['bitmap', 'texture'] as const) {
        for (const format of ['bgra', 'rgba'] as const) {
          await sender[path](picture(37, 21, { seed: ++seed }), format);
          assert.deepEqual(spout.receive('Exact'), picture(37, 21, { seed, flip, opaque: !alpha }));
        }
      }
      // Chromium may round a texture's size up.
      await sender.texture(picture(48, 32), 'bgra', picture(37, 21));
      assert.deepEqual(spout.receive('Exact'), picture(37, 21, { flip, opaque: !alpha }));
      assert.deepEqual(sender.releases(), [1, 1, 1]);
    });
  }

  check('only a new size makes a new handle', async (start) => {
    const sender = start('Resize');
    const handles = [];
    for (const [path, side] of [
      ['bitmap', 8],
      ['texture', 8],
      ['texture', 20],
      ['bitmap', 5],
    ] as const) {
      await sender[path](picture(side, side + 1));
      assert.deepEqual(spout.receive('Resize'), picture(side, side + 1));
      handles.push(spout.record('Resize').handle);
    }
    assert.deepEqual([handles[0], new Set(handles).size], [handles[1], 3]);
  });

  check("a receiver's locks are respected, and the picture catches up afterwards", async (start) => {
    const sender = start('Locks');
    await sender.bitmap(picture(8, 8));
    let letGo = spout.hold('Locks_SpoutAccessMutex');
    await sender.texture(picture(8, 8, { seed: 1 }));
    await sender.bitmap(picture(8, 8, { seed: 2 }));
    assert.deepEqual([sender.publisher.status().dropped, spout.frameNumber('Locks')], [2, 1]);
    assert.deepEqual(spout.receive('Locks'), picture(8, 8));
    letGo();
    await until(() => spout.frameNumber('Locks') === 2);
    assert.deepEqual(spout.receive('Locks'), picture(8, 8, { seed: 2 }));

    letGo = spout.hold('Locks_mutex');
    await sender.bitmap(picture(9, 9));
    assert.equal(spout.record('Locks').width, 8);
    letGo();
    await until(() => spout.frameNumber('Locks') === 3);
    assert.deepEqual(spout.receive('Locks'), picture(9, 9));
  });

  check('every texture is given back once: published, dropped, refused or closed', async (start) => {
    const sender = start('Loans');
    for (let seed = 0; seed < 50; seed++) sender.lend(picture(16, 16, { seed }));
    await sender.settled();
    assert.deepEqual(spout.receive('Loans'), picture(16, 16, { seed: 49 }));
    assert.equal(spout.frameNumber('Loans'), sender.publisher.status().published);
    for (let seed = 0; seed < 3; seed++) sender.lend(picture(16, 16));
    sender.publisher.close();
    sender.lend(picture(16, 16));
    await until(() => !sender.releases().includes(0));
    assert.deepEqual(sender.releases(), Array(54).fill(1));

    const small = start('Small');
    await small.texture(picture(4, 4), 'bgra', picture(5, 4));
    assert.deepEqual([small.publisher.status().texturesFail, small.releases()], [true, [1]]);
  });

  check('a handle that no adapter opens asks for bitmaps, which work', async (start) => {
    const sender = start('Fallback');
    let releases = 0;
    assert.throws(() => sender.publisher.texture(Buffer.alloc(3), 4, 4, 'bgra', () => releases++), /handle/);
    sender.publisher.texture(Buffer.alloc(8), 4, 4, 'bgra', () => releases++);
    await until(() => releases === 2 && sender.publisher.status().texturesFail);
    await sender.bitmap(picture(4, 4));
    await until(() => sender.publisher.status().published === 1);
    assert.deepEqual(spout.receive('Fallback'), picture(4, 4));
  });
}

function checkList() {
  check('taken names are numbered, and closing tidies the list', async (start, context) => {
    context.after(spout.keepList());
    context.after(spout.keep('ActiveSenderName', 256));
    context.after(spout.keep('Zed', 280));
    spout.setSenders(['Crashed', 'Twin', 'Zed']);
    const twins = [];
    for (const side of [2, 3, 4]) {
      twins.push(start('Twin'));
      await twins.at(-1)!.bitmap(picture(side, side));
    }
    assert.deepEqual(
      twins.map(({ publisher }) => publisher.status().name),
      ['Twin', 'Twin_1', 'Twin_2'],
    );
    assert.deepEqual(
      [spout.senders(), spout.activeSender()],
      [['Twin', 'Twin_1', 'Twin_2', 'Zed'], 'Twin_2'],
    );
    assert.deepEqual(spout.receive('Twin_1'), picture(3, 3));

    twins[1]!.publisher.close();
    await until(() => !spout.exists('mutex', 'Twin_1_SpoutAccessMutex'));
    assert.deepEqual([spout.senders(), spout.activeSender()], [['Twin', 'Twin_2', 'Zed'], 'Twin_2']);
    assert.ok(!spout.exists('map', 'Twin_1') && !spout.exists('semaphore', 'Twin_1_Count_Semaphore'));
    twins[2]!.publisher.close();
    await until(() => spout.activeSender() === 'Twin');

    twins[0]!.publisher.close();
    const successor = start('Twin');
    await successor.bitmap(picture(2, 2));
    assert.deepEqual(spout.senders(), ['Twin', 'Zed']);
  });

  check('names are made safe for the list', async (start) => {
    const names = {
      'Été "live"': 'Ete "live"',
      'Global\\x': 'Global_x',
      ['é'.repeat(9000)]: 'e'.repeat(100),
      東京: '__',
      SpoutSenderNames: 'SpoutSenderNames_1',
    };
    for (const [typed, shown] of Object.entries(names)) {
      const sender = start(typed);
      await sender.bitmap(picture(2, 2));
      assert.equal(sender.publisher.status().name, shown);
    }
    assert.deepEqual(spout.senders(), Object.values(names).sort());
  });

  check('a sender that was struck off the list returns', async (start) => {
    await start('Struck').bitmap(picture(2, 2));
    spout.setSenders([]);
    await until(() => spout.senders().includes('Struck'));
  });

  check("a full list, of an old program's size, is reported until there is room", async (start, context) => {
    context.after(spout.keepList(16));
    const others = Array.from({ length: 16 }, (_, index) => `Other ${10 + index}`);
    const [quit, ...rest] = others.map((name) => spout.keep(name, 280));
    rest.forEach((end) => context.after(end));
    spout.setSenders(others);
    const sender = start('Late');
    await sender.bitmap(picture(2, 2));
    assert.match(sender.publisher.status().problem!, /list of senders is full/);
    assert.deepEqual(spout.senders(), others);
    quit!();
    await until(() => !sender.publisher.status().problem);
    assert.deepEqual(spout.senders(), ['Late', ...others.slice(1)]);
    assert.deepEqual(spout.receive('Late'), picture(2, 2));
  });

  check('a process that exits while sending withdraws its name', async (_, context) => {
    context.after(spout.keepList());
    const child = spawn(process.execPath, [process.argv[1]!, 'exit-when-seen'], { stdio: 'ignore' });
    context.after(() => child.kill());
    await until(() => spout.senders().includes('Child'));
    assert.equal(spout.record('Child').width, 6);
    context.after(spout.keep('Seen', 1));
    assert.deepEqual(await once(child, 'exit'), [7, null]);
    assert.deepEqual(spout.senders(), []);
  });
}

const MODES = {
  all: () => (checkSending(), checkList()),

  async 'exit-when-seen'() {
    const sender = open('Child');
    await until(() => (void sender.bitmap(picture(6, 6)), spout.exists('map', 'Seen')));
    process.exit(7);
  },

  'no-display': () =>
    check('without Direct3D there is a reason, and textures are given back', async (start) => {
      assert.match(addon.probe()!.missing, /Direct3D 11/);
      const sender = start('Blind');
      await sender.texture(picture(2, 2));
      assert.match(sender.publisher.status().problem!, /Direct3D 11.*driver/);
      assert.deepEqual(sender.releases(), [1]);
    }),
};

void MODES[process.argv[2] as keyof typeof MODES]();
