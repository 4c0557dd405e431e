/** Gives every uniform of a shader something to read: what its dialect supplies, a guess, or a parameter. */
import type { Size } from '../../../../app/model/math';
import type { Params } from '../../../../app/model/params';
import type { Inputs, Pass, Texture, UniformValue } from '../../description';
import { controlOf } from '../../uniforms';
import { guessedFeed, identityFeed } from './guesses';
import { pictureFeed } from './pictures';
import type { Stage, Variable } from './stages';

export interface Feed {
  readonly params?: Params;
  readonly note?: string;
  value(inputs: Inputs, target: Size): UniformValue;
}

export type Feeder = (uniform: Variable) => Feed | undefined;

type Samplers = ReadonlyMap<string, Variable>;

export const fixed = (value: UniformValue): Feed => ({ value: () => value });

/** Feeds by the uniforms' names. */
export function byName(feeds: Readonly<Record<string, Feed>>): Feeder {
  return ({ name }) => (Object.hasOwn(feeds, name) ? feeds[name] : undefined);
}

export interface Wiring {
  /** Complete once every pass has been connected. */
  readonly params: Params;
  readonly notes: readonly string[];
  connect(...stages: (Stage | undefined)[]): Pass['uniforms'];
}

/** The first feeder that knows a uniform feeds it. */
export function createWiring(feeders: readonly Feeder[], wrap?: Texture['wrap']): Wiring {
  const params = {};
  const notes = new Set<string>();
  const picture: Feeder = (uniform) => pictureFeed(uniform, wrap);
  const control: Feeder = ({ written }) => written && controlOf(written);

  function feedOf(uniform: Variable, samplers?: Samplers): Feed | undefined {
    for (const feeder of [...feeders, guessedFeed, identityFeed, picture]) {
      const feed = feeder(uniform);
      if (feed) return feed;
    }
    return sizeFeed(uniform, samplers) ?? control(uniform);
  }

  /** `photoSize` and `photoResolution` measure `photo`. */
  function sizeFeed({ name, type }: Variable, samplers?: Samplers): Feed | undefined {
    const stem = /^(\w+?)_?(?:size|resolution|res)$/i.exec(name)?.[1];
    const sampler = samplers?.get(stem ?? '');
    const source = sampler && /^i?vec2$/.test(type) ? feedOf(sampler) : undefined;
    if (!source) return undefined;
    return {
      ...source,
      value(inputs, target) {
        const { width, height } = inputs.sizeOf(source.value(inputs, target) as Texture);
        return [width, height];
      },
    };
  }

  return {
    params,
    get notes() {
      return [...notes];
    },
    connect(...stages) {
      const uniforms = stages.flatMap((stage) => stage?.uniforms ?? []);
      const declared = stages.flatMap((stage) => stage?.declared ?? []);
      const samplers = new Map(
        declared
          .filter(({ type }) => type === 'sampler2D')
          .map((each) => [each.name, each] as const)
          .reverse(),
      );
      const feeds = uniforms.flatMap((uniform) => {
        const feed = feedOf(uniform, samplers);
        Object.assign(params, feed?.params);
        if (feed?.note) notes.add(feed.note);
        return feed ? [[uniform.name, feed] as const] : [];
      });
      return (inputs, target) =>
        Object.fromEntries(feeds.map(([name, feed]) => [name, feed.value(inputs, target)]));
    },
  };
}
