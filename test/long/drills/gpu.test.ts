import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { sourceForFile, type SourceRef } from '../../../app/model/source';
import { control, openApp } from '../../support/desktop';
import {
  BLACK,
  BLUE,
  ffmpeg,
  GREEN,
  newFolder,
  RED,
  solidClip,
  solidJpeg,
  WHITE,
  writeFile,
} from '../../support/files';
import { killGpuProcess, watchContext } from '../../support/gpu-faults';
import { huffClient } from '../../support/huff';
import { colorAt, near } from '../../support/pixels';
import { GREEN_SHADER, openDrill } from './drill';

const PLUGIN = `hydra.renderers.flat = { init(deck) { hydra.renderer.init(deck, 'flat', { defaults: {}, ui: { fieldsets: [] } });
  deck.flat.render = () => { deck.ctx.fillStyle = '#f00'; deck.ctx.fillRect(0, 0, 9999, 9999); }; return deck; } };`;

const negative = (color: number[]) => color.map((level) => 255 - level);
const [CYAN, MAGENTA, YELLOW] = [RED, GREEN, BLUE].map(negative);

/** Sources that stand still, and the colour in the middle of each. */
function stillSources(windowId: string): [SourceRef, number[]][] {
  const folder = newFolder();
  const file = (name: string, text: string) => sourceForFile(writeFile(name, text, folder));
  return [
    [sourceForFile(solidClip('red')), RED],
    [sourceForFile(solidJpeg('blue')), BLUE],
    [sourceForFile(ffmpeg('cyan hap.mov', '-f lavfi -i color=cyan:s=64x36:d=1 -c:v hap')), CYAN],
    [file('a.frag', GREEN_SHADER), GREEN],
    [file('b.hydra', 'solid(0, 0, 1).out()'), BLUE],
    [file('flat.js', PLUGIN), RED],
    [
      file('c.scene', JSON.stringify({ layers: [{ file: 'b.hydra' }, { file: 'a.frag', scale: 0.5 }] })),
      GREEN,
    ],
    [{ kind: 'camera' }, YELLOW],
    [{ kind: 'screen', id: windowId }, WHITE],
    [{ kind: 'relay' }, MAGENTA],
    [{ kind: 'stream', name: 'Stage' }, RED],
    [{ kind: 'visual', name: 'liquid' }, BLACK],
  ];
}

test.each(['the context is lost', 'the GPU process dies'])(
  'when %s, each kind of source is rebuilt, with effects that keep frames',
  { timeout: 300_000 },
  async (fault) => {
    const camera = ffmpeg('camera.y4m', '-f lavfi -i color=yellow:s=160x90:r=10:d=1 -pix_fmt yuv420p');
    const flags = ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${camera}`];
    const { app, mixer, engine, port, link, look, set, notices } = await openDrill([solidClip('black')], {
      flags,
    });
    await openApp([solidClip('red'), '--stream-name', 'Stage', '--join', mixer.url()]);
    const windowId = await app.evaluate(async ({ BrowserWindow }) => {
      const white = new BrowserWindow({ alwaysOnTop: true, x: 0, y: 600, width: 320, height: 200 });
      await white.loadURL('data:text/html,');
      return white.getMediaSourceId();
    });
    const context = await watchContext(engine);
    const sender = await huffClient(port, 'index');
    const sending = setInterval(() => sender.socket.send(readFileSync(solidJpeg('magenta'))), 500);
    onTestFinished(() => clearInterval(sending));
    const shows = (color: number[]) =>
      expect.poll(async () => colorAt(await look())).toEqual(near(color, 32));
    for (const name of ['trails', 'motion-blur']) set(`/master/fx/${name}/on`, true);

    for (const [index, [source, color]] of stillSources(windowId).entries()) {
      link.send({ type: 'load', deck: 'a', source });
      await expect.poll(() => link.state.show.sources.a).toEqual(source);
      if (source.kind === 'visual')
        for (const [name, value] of Object.entries({ first: '#000', second: '#000', gloss: 0 }))
          set(`/deck/a/source/${name}`, value);
      await shows(color);

      if (fault.includes('process')) await killGpuProcess(app);
      else await context.evaluate(({ lose }) => lose());
      await expect.poll(() => context.evaluate(({ restored }) => restored)).toBe(index + 1);
      // A frame from before the fault may still be on the output, but it would not turn negative.
      set('/deck/a/fx/invert/on', true);
      await shows(negative(color));
      set('/deck/a/fx/invert/on', false);
    }
    expect(notices()).toBe('');
  },
);

test('a freeze outlasts a lost context, and a context that never comes back restarts the engine', async () => {
  const { engine, set, shows, notices } = await openDrill([
    solidClip('red'),
    writeFile('a.frag', GREEN_SHADER),
  ]);
  const context = await watchContext(engine);
  set('/mixer/crossfade', 1);
  await shows(GREEN);
  set('/master/freeze', true);
  await context.evaluate(({ lose }) => lose());
  await expect.poll(() => context.evaluate(({ restored }) => restored)).toBe(1);
  set('/master/flash', 0.5);
  await shows([127, 255, 127]);

  set('/master/flash', 0);
  set('/mixer/crossfade', 0);
  await context.evaluate(({ loseForGood }) => loseForGood());
  await expect.poll(notices).toMatch(/engine lost the GPU, and was started again/);
  await shows(RED);
});

test('a shader that is far too heavy cannot hold up a blackout, and quality drops or it is taken off', async () => {
  const heavy = `uniform float weight; // 0..1
    void mainImage(out vec4 c, vec2 p) { float sum = 0.0;
      for (int i = 0; i < int(weight * 30000.0); i++) sum += sin(float(i) * p.x + cos(sum + p.y));
      c = vec4(0, 1, fract(sum) * 0.004, 1); }`;
  const { set, shows, link, mixer } = await openDrill([writeFile('heavy.frag', heavy), solidClip('red')]);
  await shows(GREEN);
  set('/deck/a/source/weight', 1);
  await control(mixer, '/master/blackout').click();
  await shows(BLACK);
  set('/master/blackout', false);
  set('/render/width', 640);
  set('/render/height', 360);
  const scale = () =>
    (link.heard.findLast(({ type }) => type === 'meters')?.meters as { scale: number }).scale;
  await expect.poll(() => link.state.show.sources.a === null || scale() < 0.5).toBe(true);
});
