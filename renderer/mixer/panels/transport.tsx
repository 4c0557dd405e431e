import type { JSX } from 'preact';
import { chainName, sourcePath, type DeckId } from '../../../app/model/show';
import { CLIP_PARAMS } from '../../../app/model/source';
import { Control, type ControlProps } from '../controls/control';
import { Icon } from '../controls/icon';
import { useDerived, useStored } from '../hooks';
import { meters } from '../session';

/** These stay in view, whichever panel is open. */
export const TRANSPORT_PARAMS = ['play', 'restart', 'reverse', 'position'];

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${(seconds % 60).toFixed(1).padStart(4, '0')}`;

export function Transport({ deck }: { readonly deck: DeckId }): JSX.Element {
  const path = sourcePath(deck);
  const of = (name: keyof typeof CLIP_PARAMS): ControlProps => ({
    address: `${path}/${name}`,
    param: CLIP_PARAMS[name],
    owner: chainName(deck),
  });
  const playing = useStored(`${path}/play`, CLIP_PARAMS.play);
  const points = [useStored(`${path}/in`, CLIP_PARAMS.in), useStored(`${path}/out`, CLIP_PARAMS.out)];
  const time = useDerived(() => {
    const duration = meters.value?.sources[deck].duration ?? 0;
    return `${clock(duration * (meters.value?.moving[`${path}/position`] ?? 0))} / ${clock(duration)}`;
  }, [deck]);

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
      <div class="scrubber" style={{ '--in': Math.min(...points), '--out': Math.max(...points) }}>
        <Control {...of('position')} />
        <time>{time}</time>
      </div>
    </div>
  );
}
