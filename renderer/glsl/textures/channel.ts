/** A sampler that the user can point at something else. */
import { choice, type Params } from '../../../app/model/params';
import type { Inputs, Texture, TextureContent, TextureShape } from '../description';
import { keyboardTexture, soundTexture } from './live';
import { standIn, standInsOf, type StandIn } from './stand-ins';

export type Sampling = Pick<Texture, 'wrap' | 'filter' | 'upsideDown'>;

export type Feed = StandIn | 'input' | 'audio' | 'keyboard' | 'camera' | 'other deck';

export interface Channel {
  readonly shape: TextureShape;
  readonly sampling: Sampling;
  /** What the shader asks for, or the nearest that we have. */
  readonly feed: Feed | TextureContent;
}

export interface ChannelControl {
  readonly params: Params;
  value(inputs: Inputs): Texture;
}

const AS_WRITTEN = 'as written';
const LAST_FRAME = 'last frame';
const LIVE: readonly Feed[] = ['input', 'other deck', 'camera', 'audio', 'keyboard'];

export function textureOf({ feed, sampling }: Channel, inputs: Inputs): Texture {
  if (typeof feed !== 'string') return { ...feed, ...sampling };
  switch (feed) {
    case 'input':
      return { from: 'input', index: 0, ...sampling };
    case 'other deck':
      return { from: 'other-deck', ...sampling };
    case 'camera':
      return { from: 'camera', ...sampling };
    case 'audio':
      return {
        ...soundTexture(inputs.music),
        wrap: sampling.wrap,
        filter: sampling.filter === 'nearest' ? 'nearest' : 'linear',
      };
    case 'keyboard':
      return { ...keyboardTexture(inputs.hands), filter: 'nearest' };
    default:
      return { ...standIn(feed, sampling.upsideDown), wrap: sampling.wrap, filter: sampling.filter };
  }
}

/** With `lastFrame`, the buffer of that name is one of the choices. */
export function channelControl(
  name: string,
  channel: Channel,
  label = name,
  lastFrame?: string,
): ChannelControl {
  const { shape, feed, sampling } = channel;
  const flat = shape === '2d';
  const options = [
    AS_WRITTEN,
    ...(flat ? LIVE : []),
    ...(flat && lastFrame ? [LAST_FRAME] : []),
    ...standInsOf(shape),
  ];
  const help = `What the shader sees in ${label}.${typeof feed === 'string' ? ` As written, that is: ${feed}` : ''}`;
  return {
    params: { [name]: choice(options, { initial: AS_WRITTEN, label, help, group: 'Images', steady: true }) },
    value(inputs) {
      const chosen = inputs.values[name] ?? AS_WRITTEN;
      if (chosen === AS_WRITTEN) return textureOf(channel, inputs);
      if (chosen === LAST_FRAME) return { from: 'buffer', name: lastFrame! };
      // The usual trick for 3D noise reads its texture unflipped.
      return textureOf(
        { shape, feed: chosen as Feed, sampling: { ...sampling, upsideDown: chosen === 'noise' } },
        inputs,
      );
    },
  };
}
