import { expect, test } from 'vitest';
import { control, drop, pickSource } from '../support/desktop';
import { RED, solidClip, toneClip } from '../support/files';
import { colorAt, decodePng, near } from '../support/pixels';
import { openTab } from '../support/tab';

test('one tab is enough to play: a dropped clip reaches the pop-up output', async () => {
  const { mixer } = await openTab(['visual:grid']);
  const opened = mixer.context().waitForEvent('page');
  await mixer.frameLocator('iframe').getByRole('button', { name: 'Open output' }).click();
  const output = await opened;
  await drop(mixer, 'A', solidClip('red'));
  await expect.poll(async () => colorAt(decodePng(await output.screenshot()))).toEqual(near(RED, 4));
});

test('a denied camera is explained beside its deck, which plays on', async () => {
  const { mixer } = await openTab([], ['--use-fake-device-for-media-stream', '--deny-permission-prompts']);
  await pickSource(mixer, 'A', /^Camera$|fake/);
  expect(await mixer.getByRole('region', { name: 'Deck A' }).getByRole('alert').textContent()).toMatch(
    /camera was denied/,
  );
  expect(await mixer.getByRole('button', { name: 'Deck A source' }).textContent()).toBe('Liquid');
});

test("a clip's sound is heard at its pitch, and follows the crossfader", async () => {
  const { mixer } = await openTab([toneClip()], ['--autoplay-policy=no-user-gesture-required']);
  const engine = mixer.frames().find((frame) => frame.url().includes('engine.html'))!;
  // No machine that runs this has ears, so an analyser listens in on whatever goes to the speakers.
  const pitch = await engine.evaluateHandle(() => {
    let analyser: AnalyserNode | undefined;
    const { connect } = AudioNode.prototype;
    GainNode.prototype.connect = function (to: AudioNode) {
      if (to === this.context.destination)
        connect.call(this, (analyser = new AnalyserNode(this.context, { smoothingTimeConstant: 0 })));
      return connect.call(this, to);
    };
    return () => {
      const levels = new Float32Array(1024).fill(-Infinity);
      analyser?.getFloatFrequencyData(levels);
      const loudest = Math.max(...levels);
      return loudest < -70
        ? 0
        : Math.round((levels.indexOf(loudest) * analyser!.context.sampleRate) / 2048 / 100) * 100;
    };
  });
  const heard = () => expect.poll(() => pitch.evaluate((listen) => listen()));
  await control(mixer, '/deck/a/source/sound').click();
  await heard().toBe(1000);
  await mixer.getByRole('button', { name: 'Cut to deck B' }).click();
  await heard().toBe(0);
});

test('at 1366×768 nothing is clipped, and every control has a name', async () => {
  const { mixer } = await openTab([
    solidClip('red'),
    'visual:tunnel',
    '--set',
    '/master/fx/tiles/on=1',
    '--set',
    '/mixer/blend=destination-atop',
    '--map',
    'generic',
  ]);
  for (const drawer of await mixer.locator('footer nav button').all()) {
    await drawer.click();
    const faults = await mixer.evaluate(() =>
      [
        ...document.querySelectorAll<HTMLElement>(
          'button, select, input, [role=slider], .preview, .control > span',
        ),
      ].flatMap((element) => {
        const { right, bottom, width } = element.getBoundingClientRect();
        const scrolls = element.closest('.panels, .pick-list, .scrolls') !== null;
        const clipped =
          width > 0 &&
          (right > innerWidth ||
            (!scrolls && bottom > innerHeight) ||
            element.scrollWidth > element.clientWidth + 1);
        const nameless = !element.matches('.preview') && !element.ariaLabel && !element.textContent?.trim();
        return clipped || nameless ? [element.outerHTML.slice(0, 200)] : [];
      }),
    );
    expect(faults).toEqual([]);
  }
});
