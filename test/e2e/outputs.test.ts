import { expect, test } from 'vitest';
import { control, openApp, typeValue } from '../support/desktop';
import { BLACK, BLUE, GREEN, pngFile, quartersPng, RED, solidClip, WHITE } from '../support/files';
import { colorAt, near, quartersOf } from '../support/pixels';

const sets = (...values: string[]) => values.flatMap((value) => ['--set', value]);

test('each output shows the mix or a deck, all go black together, and they are back at the next launch', async () => {
  const first = await openApp([solidClip('red'), solidClip('blue', 'webm'), ...sets('/mixer/crossfade=0.5')]);
  await first.mixer.keyboard.press('o');
  for (const [id, shows] of [
    [2, 'deck-a'],
    [3, 'deck-b'],
  ]) {
    await first.mixer.getByRole('button', { name: 'Add' }).click();
    await control(first.mixer, `/output/${id}/shows`).locator('select').selectOption(`${shows}`);
  }
  const all = ({ look }: typeof first) =>
    expect.poll(() => Promise.all([1, 2, 3].map(async (id) => colorAt(await look(id)))));
  const playing = [[128, 0, 128], RED, BLUE].map((color) => near(color, 6));
  await all(first).toEqual(playing);
  await first.close();

  const again = await openApp([], { dataDir: first.dataDir });
  await all(again).toEqual(playing);
  await again.mixer.keyboard.press('b');
  await all(again).toEqual([BLACK, BLACK, BLACK]);
  await again.mixer.keyboard.press('o');
  await again.mixer.getByRole('button', { name: 'Remove' }).click();
  await expect.poll(() => again.app.windows().length).toBe(4);
});

test('fit and the corner pin place the picture in its window', async () => {
  const { mixer, look, shows } = await openApp([quartersPng(180, 180), '--size', '180x180']);
  await shows(RED, 0.4, 0.25);
  await shows(BLACK, 0.1, 0.25);
  await mixer.keyboard.press('o');
  await control(mixer, '/output/1/fit').locator('select').selectOption('stretch');
  await shows(RED, 0.1, 0.25);

  const { width } = (await mixer.locator('.pin > div').boundingBox())!;
  for (const [corner, towards] of [
    ['top left', 1],
    ['top right', -1],
  ] as const) {
    const { x, y } = (await mixer.getByRole('button', { name: `Pin the ${corner} corner` }).boundingBox())!;
    await mixer.mouse.move(x + 8, y + 8);
    await mixer.mouse.down();
    await mixer.mouse.move(x + 8 + (towards * width) / 4, y + 8);
    await mixer.mouse.up();
  }
  // In perspective, the picture's middle is where the diagonals cross: a third of the way down.
  const places = [
    [0.1, 0.1],
    [0.9, 0.1],
    [0.45, 0.29],
    [0.55, 0.29],
    [0.45, 0.38],
    [0.95, 0.97],
  ];
  await expect
    .poll(() => look().then((shot) => places.map(([u, v]) => colorAt(shot, u, v))))
    .toEqual([BLACK, BLACK, RED, GREEN, BLUE, WHITE]);
  await mixer.getByRole('button', { name: 'Reset', exact: true }).click();
  await expect.poll(async () => quartersOf(await look())).toEqual([RED, GREEN, BLUE, WHITE]);
});

test('colour correction and the test card change one output, and a blackout stays black', async () => {
  const grey = pngFile('grey.png', 8, 8, () => [64, 64, 64]);
  const { mixer, shows } = await openApp([grey, ...sets('/output/1/gamma=2', '/output/1/white=#ff8000')]);
  await shows([128, 64, 0]);
  await mixer.keyboard.press('o');
  await typeValue(mixer, '/output/1/brightness', 0.39);
  await shows([204, 102, 0]);
  await mixer.keyboard.press('b');
  await shows(BLACK);
  await mixer.getByRole('button', { name: 'Reset', exact: true }).click();
  await control(mixer, '/output/1/card').click();
  await shows([255, 255, 0], 0.39, 0.4);
  await shows(BLUE, 0.67, 0.4);
});

test('an output leaves an unplugged projector, and returns to it under a new id', async () => {
  const { app, mixer, output } = await openApp([solidClip('red')]);
  // There is one screen here, so Electron's list of displays is made to show its halves as two.
  const plug = await app.evaluateHandle(({ screen }) => {
    const [real] = screen.getAllDisplays();
    const half = (id: number, label: string, x: number) => {
      const bounds = { x, y: 0, width: 960, height: 1080 };
      return { ...real, id, label, bounds, workArea: bounds };
    };
    let displays = [half(1, 'Laptop', 960)];
    screen.getAllDisplays = () => displays;
    screen.getDisplayMatching = ({ x, width }) =>
      x < 960 && width !== 1600 ? displays.at(-1)! : displays[0];
    return (id?: number) => {
      displays = id ? [displays[0], half(id, 'Projector', 0)] : [displays[0]];
      screen.emit(id ? 'display-added' : 'display-removed');
    };
  });
  const frame = await app.browserWindow(await output());
  const where = () =>
    expect.poll(() =>
      frame.evaluate((window) => ({ left: window.getBounds().x < 960, full: window.isFullScreen() })),
    );

  await plug.evaluate((set) => set(2));
  await mixer.getByLabel('Display', { exact: true }).selectOption({ label: 'Projector' });
  await where().toEqual({ left: true, full: false });
  await mixer.keyboard.press('f');
  await where().toEqual({ left: true, full: true });

  await plug.evaluate((set) => set());
  await where().toMatchObject({ full: false });
  await frame.evaluate((window) => window.setPosition(1100, 100));
  await where().toEqual({ left: false, full: false });
  await plug.evaluate((set) => set(77));
  await where().toEqual({ left: true, full: true });
});
