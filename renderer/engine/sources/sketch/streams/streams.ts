/** `pb` and `initStream`: other machines' pictures, in a sketch. */
import { streamNameSchema } from '../../../../../app/model/streams';
import { validate } from '../../../../../app/model/text';
import type { Streams, Watch } from '../../../streams/streams';
import type { ExtensionFactory } from '../extension';

interface Tuned {
  readonly stream: MediaStream;
  readonly watch: Watch;
  askedAt: number;
}

/** A sketch never says that it is done with a stream. It just stops drawing it. */
const IDLE_SECONDS = 10;

/** The track outlives each call, so a video that plays it holds its last frame while the sender is away. */
function tune(streams: Streams, name: string): Tuned {
  const track = new MediaStreamTrackGenerator({ kind: 'video' });
  const writer = track.writable.getWriter();
  const watch = streams.watch(name, (frame) => void writer.write(frame).catch(() => frame.close()));
  return { stream: new MediaStream([track]), watch, askedAt: 0 };
}

export const createStreams: ExtensionFactory = ({ streams }) => {
  const tuned = new Map<string, Tuned>();
  const unheard = new Set<string>();
  let time = 0;

  function drop(name: string, { watch, stream }: Tuned): void {
    tuned.delete(name);
    watch.stop();
    for (const track of stream.getTracks()) track.stop();
  }

  return {
    globals: {
      pb: {
        setName(name: unknown) {
          const checked = validate(streamNameSchema, String(name ?? ''));
          streams?.setName(checked);
        },
        list: () => streams?.list() ?? [],
      },
    },
    stream(name) {
      if (!streams) return void unheard.add(`The stream ${name} is live, so it is left empty here.`);
      const own = tuned.get(name) ?? tune(streams, name);
      tuned.set(name, Object.assign(own, { askedAt: time }));
      return own.stream;
    },
    advance(delta) {
      time += delta;
      for (const [name, own] of tuned) if (time - own.askedAt > IDLE_SECONDS) drop(name, own);
    },
    get notes() {
      const silent = [...tuned].filter(([, { watch }]) => !watch.flowing);
      return [...unheard, ...silent.map(([name]) => `Waiting for the stream ${name}.`)];
    },
    dispose: () => tuned.forEach((own, name) => drop(name, own)),
  };
};
