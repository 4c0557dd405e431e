/** Takes one composed frame to everywhere that it is wanted. */
import { BINARY, type Report, type Signal } from '../../../app/model/protocol';
import { OUTPUT_PARAMS, outputPath, SHARE_PARAMS } from '../../../app/model/rig';
import { valuesAt } from '../../../app/model/show';
import type { State } from '../../../app/model/state';
import { corrected } from '../../../shaders/outputs/correction';
import { testCard } from '../../../shaders/outputs/test-card';
import type { Link } from '../../link';
import type { Composed, Engine } from '../engine';
import type { Gpu } from '../gl/gpu';
import type { Streams } from '../streams/streams';
import { createCaptures } from './captures';
import { createPreviews } from './previews';
import { createShareCanvas } from './share-canvas';
import { createStream } from './stream';
import type { Windows } from './windows';

export interface Audience {
  readonly previews: boolean;
  readonly stream: boolean;
}

export interface Distributor {
  follow(state: State, signals: readonly Signal[]): void;
  distribute(composed: Composed, state: State, audience: Audience, starved: boolean): void;
}

const CHAIN_SHOWN = { mix: 'master', 'deck-a': 'a', 'deck-b': 'b' } as const;

export function createDistributor(
  gpu: Gpu,
  { present }: Engine,
  link: Link<Report>,
  windows: Windows,
  streams: Streams,
): Distributor {
  const previews = createPreviews(gpu, (jpeg) => link.offer(BINARY.preview, jpeg));
  const stream = createStream(gpu, (jpeg) => link.offer(BINARY.stream, jpeg));
  const captures = createCaptures(link);
  const shareCanvas = createShareCanvas();

  return {
    follow(state, signals) {
      // A blackout does not wait for the GPU, which may be stuck in a shader or gone.
      const blackout = state.show.values['/master/blackout'] === true;
      for (const [id, output] of windows.all())
        output.hide(blackout && !state.settings.values[`${outputPath(id)}/card`]);
      captures.follow(state, signals);
    },
    distribute(composed, { show, settings, status }, audience, starved) {
      const { pictures, painter } = composed;
      const share = valuesAt(settings.values, '/share', SHARE_PARAMS);
      const sharing = share.on && status.shell === 'desktop';
      // One taker gets the mix in a single pass. For more, it is drawn once and copied.
      const { mix } = streams;
      const takers =
        windows.all().size + [sharing, captures.active, audience.stream, mix].filter(Boolean).length;
      if (takers > 1) painter.draw(pictures.master);

      for (const [id, output] of windows.all()) {
        const values = valuesAt(composed.values, outputPath(id), OUTPUT_PARAMS);
        const picture = values.card ? testCard(id, painter.frame.time) : pictures[CHAIN_SHOWN[values.shows]];
        // A blackout reaches every projector, and no correction lifts it.
        const dark = show.values['/master/blackout'] === true && !values.card;
        const shown = dark ? pictures.master : corrected(picture, values);
        // A projector is focused on the card, so automatic quality leaves it sharp.
        const size = values.card ? painter.frame.size : painter.frame.drawSize;
        const canvas = present(values.card ? painter.draw(shown, size) : shown, painter, { size });
        output.show(canvas.transferToImageBitmap(), values);
      }
      shareCanvas.show(
        sharing
          ? present(pictures.master, painter, { alpha: share.alpha }).transferToImageBitmap()
          : undefined,
      );
      captures.offer(painter.frame.size, (size) => present(pictures.master, painter, { size }));
      mix?.offer(painter.frame.size, (size) => present(pictures.master, painter, { size }));
      if (audience.stream) stream(composed);
      if (audience.previews) previews(composed, starved);
    },
  };
}
