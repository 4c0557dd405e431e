/** Another Moshdeck's mix, or a phone's camera. */
import { InputError } from '../../../app/model/errors';
import type { CAPTURE_PARAMS } from '../../../app/model/media-params';
import type { Loader, Source } from './source';
import { createSurface } from './surface';

type Params = typeof CAPTURE_PARAMS;

/** With no sender yet, it goes on loading, and the deck keeps what it has. */
export const loadStream: Loader<'stream', Params> = ({ name }, { gpu, streams }) => {
  if (!streams) return Promise.reject(new InputError('A stream cannot be rendered to a file.'));
  const surface = createSurface(gpu);

  return new Promise((resolve) => {
    const watch = streams.watch(name, (frame) => {
      surface.show(frame);
      resolve(source);
    });
    const source: Source<Params> = {
      advance() {},
      get size() {
        return surface.size;
      },
      picture: ({ fit }, painter) => surface.picture(fit, painter),
      report: () =>
        watch.flowing
          ? { detail: `${surface.size?.width}×${surface.size?.height}, live` }
          : { problem: `${name} has stopped sending. Its last frame is held until it is back.` },
      restore: surface.restore,
      dispose() {
        watch.stop();
        surface.dispose();
      },
    };
  });
};
