/** One running copy of a plugin. Whatever it throws is handed back, never let through. */
import type { InputError } from '../../../../app/model/errors';
import type { Values } from '../../../../app/model/show';
import { callIfThere } from './api';
import { installClock, RENDER_EPOCH, type Clock } from './clock';
import { byName, type Control } from './controls';
import { redirectRequests } from './folder';
import { host, type Hosted, type Hosting } from './host';
import { createRealm } from './realm';

export interface Copy extends Pick<Hosted, 'name' | 'config' | 'instance' | 'stage' | 'hearing'> {
  readonly controls: ReadonlyMap<string, Control>;
  readonly clock: Clock;
  readonly stray: InputError | undefined;
  /** The values that differ from those last given, so that what the plugin wrote over the others stays. */
  changesIn(values: Values): Values;
  set(values: Values): InputError | undefined;
  fire(name: string): InputError | undefined;
  /** Draws the frame for this many milliseconds after the start. */
  draw(time: number): InputError | undefined;
  dispose(): void;
}

export interface Starting extends Hosting {
  readonly seed: number;
  readonly live: boolean;
}

/** Throws an `InputError` if the script or its `init` fails. */
export function startCopy(starting: Starting): Copy {
  const { file, folder, live, seed } = starting;
  const realm = createRealm(file);
  const { globals } = realm;
  const clock = installClock(globals, live ? Date.now() : RENDER_EPOCH, seed);
  redirectRequests(globals, folder);
  if (!live) {
    // A render has to repeat, so it waits for ever for a camera or a screen.
    const never = (): Promise<never> => new Promise(() => {});
    Object.assign(globals.navigator.mediaDevices, { getUserMedia: never, getDisplayMedia: never });
  }

  let hosted!: Hosted;
  const failure = realm.attempt(() => (hosted = host(globals, realm.evaluate, starting)));
  if (failure) {
    realm.dispose();
    throw failure;
  }

  const { name, config, instance, stage, hearing } = hosted;
  const controls = byName(hosted.controls);
  const given = new Map([...controls].map(([key, { param }]) => [key, param.initial]));
  return {
    name,
    config,
    instance,
    stage,
    hearing,
    controls,
    clock,
    get stray() {
      return realm.stray;
    },
    changesIn: (values) =>
      Object.fromEntries(Object.entries(values).filter(([key, to]) => given.get(key) !== to)),
    set: (values) =>
      realm.attempt(() => {
        for (const [key, value] of Object.entries(values)) {
          const control = controls.get(key);
          given.set(key, value);
          if (value || control?.param.type !== 'trigger') control?.set(value);
        }
        if (Object.keys(values).length > 0) callIfThere(instance, 'updateDisabledUIComponents');
      }),
    fire: (key) => realm.attempt(() => controls.get(key)?.set(true)),
    draw(time) {
      stage.startFrame(!instance.clearsSelf);
      const thrown = realm.attempt(() => {
        clock.runUntil(time);
        hosted.render(time / 1000);
      });
      if (thrown) stage.abandonFrame();
      return thrown;
    },
    dispose: realm.dispose,
  };
}
