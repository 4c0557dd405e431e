/** The user's filters in the chains, and the transition on the crossfader. Each loads and reloads as a deck does. */
import type { Effect } from '../../app/model/effect';
import { step, type Picture, type Snippet } from '../../app/model/picture';
import { TRANSITION, type Show } from '../../app/model/show';
import type { Status } from '../../app/model/state';
import { createDeck, type Deck } from './deck';
import type { Painter } from './gl/painter';
import type { Feed, Surroundings } from './sources/source';

export interface ShaderSlots {
  /** By path. */
  readonly all: ReadonlyMap<string, Deck>;
  follow(show: Show, revisions?: Status['revisions']): void;
  /** Until it has loaded, and if it never does, it changes nothing. */
  filter(path: string, painter: Painter): Effect;
  /** Gives nothing if there is none to draw. */
  transition(from: Picture, to: Picture, progress: number, painter: Painter): Picture | undefined;
}

const REPLACE: Snippet = {
  name: 'replace',
  stage: 'combine',
  shader: 'vec4 effect(vec4 before, vec4 after) { return after; }',
};

export function createShaderSlots(surroundings: Surroundings): ShaderSlots {
  const all = new Map<string, Deck>();
  const feedOf = (pictures: readonly Picture[], progress?: number): Feed => ({
    has: (which) => which !== 1 || progress !== undefined,
    picture: (which) => pictures[which === 'other' ? 0 : which]!,
    progress,
  });

  return {
    all,
    follow(show, revisions) {
      for (const path of Object.keys(show.shaders)) {
        if (all.has(path)) continue;
        const named = ({ shaders }: Show) =>
          shaders[path] ? ({ kind: 'shader', path: shaders[path] } as const) : null;
        all.set(
          path,
          createDeck(
            { deck: 'a', path, named, feed: feedOf([], path === TRANSITION ? 0 : undefined) },
            surroundings,
          ),
        );
      }
      for (const [path, slot] of all) {
        slot.follow(show, null, revisions);
        if (!(path in show.shaders)) all.delete(path);
      }
    },
    filter: (path, painter) => ({
      name: path,
      help: '',
      stage: 'passes',
      params: {},
      render(input, { mix }) {
        const slot = all.get(path);
        return slot?.declaration
          ? step(REPLACE, [input, slot.picture(painter, feedOf([input]))], {}, mix)
          : input;
      },
    }),
    transition(from, to, progress, painter) {
      const slot = all.get(TRANSITION);
      return slot?.declaration && progress > 0 && progress < 1
        ? slot.picture(painter, feedOf([from, to], progress))
        : undefined;
    },
  };
}
