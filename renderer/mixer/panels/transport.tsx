import type { JSX } from 'preact';
import { CLIP_PARAMS } from '../../../app/model/media-params';
import { chainName, sourcePath, type DeckId } from '../../../app/model/show';
import { Control, controlsOf, type ControlProps } from '../controls/control';
import { Icon } from '../controls/icon';
import { useDerived, useStored } from '../hooks';
import { meters } from '../session';

/** These stay in view, whichever panel is open. */
export const TRANSPORT_PARAMS = ['play', 'restart', 'reverse', 'position'];

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${(seconds % 60).toFixed(1).padStart(4, '0')}`;

export function Transport({ deck }: { readonly deck: DeckId }): JSX.Element {
  const path = sourcePath(deck);
  const of = controlsOf(path, CLIP_PARAMS, chainName(deck));
  const playing = useStored(`${path}/play`, CLIP_PARAMS.play);
  const points = [useStored(`${path}/in`, CLIP_PARAMS.in), useStored(`${path}/out`, CLIP_PARAMS.out)];

  return (
    <div class="transport">
      <Control {...of('restart')}>
        <Icon name="restart" />
      </Control>
      <Control {...of('play')}>
        <Icon name={playing ? 'pause' : 'play'} />
      </Control>
      <Control {...of('reverse')}>
        <Icon name="reverse" />
      </Control>
      <Scrubber {...of('position')} points={points} duration={() => meters.value?.sources[deck].duration} />
    </div>
  );
}

interface ScrubberProps extends ControlProps {
  /** The in point and the out point. */
  readonly points?: readonly number[];
  duration(): number | undefined;
}

export function Scrubber({ points = [0, 1], duration, ...control }: ScrubberProps): JSX.Element {
  const time = useDerived(() => {
    const seconds = duration() ?? 0;
    return `${clock(seconds * (meters.value?.moving[control.address] ?? 0))} / ${clock(seconds)}`;
  }, [control.address]);
  return (
    <div class="scrubber" style={{ '--in': Math.min(...points), '--out': Math.max(...points) }}>
      <Control {...control} />
      <time>{time}</time>
    </div>
  );
}
