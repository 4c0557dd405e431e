/** The frames that a sender puts on the frame relay. */
import { InputError } from '../../../app/model/errors';
import type { CAPTURE_PARAMS } from '../../../app/model/media-params';
import { decodeNewest } from '../../screen';
import type { Loader } from './source';
import { createSurface } from './surface';

const SILENCE_MS = 2000;

/** With no sender yet, it goes on loading, and the deck keeps what it has. */
export const loadRelay: Loader<'relay', typeof CAPTURE_PARAMS> = (_, { gpu, relayed }) => {
  if (!relayed) return Promise.reject(new InputError('The frame relay cannot be rendered to a file.'));
  const surface = createSurface(gpu);
  const listening = new AbortController();
  let last = { at: 0, detail: '' };

  return new Promise((resolve) => {
    const decode = decodeNewest((image) => {
      if (listening.signal.aborted) return image.close();
      last = { at: performance.now(), detail: `${image.width}×${image.height}, live` };
      surface.show(image);
      resolve({
        advance() {},
        picture: ({ fit }, painter) => surface.picture(fit, painter),
        report: () =>
          performance.now() - last.at < SILENCE_MS
            ? { detail: last.detail }
            : { problem: 'The sender has stopped. Its last frame is held until it is back.' },
        restore: surface.restore,
        dispose() {
          listening.abort();
          surface.dispose();
        },
      });
    });
    relayed.addEventListener('message', (event) => decode((event as MessageEvent<Blob>).data), listening);
  });
};
