/** `vel` and `pos`: arguments that change at a rate, so that a change of rate never makes them jump. */
import type { Props } from './numbers';

type Rate = number | ((props: Props) => number);

interface Travel {
  position: number;
  direction: number;
  readonly start: number;
  readonly end: number;
}

/** What happens when the position has left its range. `beyond` is the edge that it passed. */
type Finish = (travel: Travel, beyond: number) => void;

const repeat: Finish = (travel) => {
  const span = travel.end - travel.start;
  travel.position -= span * Math.floor((travel.position - travel.start) / span);
};

const bounce =
  (bounciness = 1): Finish =>
  (travel, beyond) => {
    travel.position = beyond - (travel.position - beyond) * bounciness;
    travel.direction *= -bounciness;
  };

/** `now` gives the props of the frame, so that a sketch may call the results with none. */
export function motionHelpers(now: () => Props): object {
  function integral(rate: Rate, move: (by: number) => number): () => number {
    let before: number | undefined;
    return () => {
      const props = now();
      const elapsed = props.time - (before ?? props.time);
      before = props.time;
      return move(elapsed * (typeof rate === 'function' ? rate(props) : rate));
    };
  }

  return {
    repeat,
    sweep: bounce(),
    // With or without its bounciness.
    bounce: (first?: number | Travel, beyond = 0) =>
      typeof first === 'object' ? bounce()(first, beyond) : bounce(first),
    vel: (thrust: Rate = 0, velocity = 0) => integral(thrust, (by) => (velocity += by)),
    pos(velocity: Rate = 1, finish?: Finish, start = 0, end = 1) {
      const travel = { position: start, direction: 1, start, end };
      const [low, high] = [Math.min(start, end), Math.max(start, end)];
      return integral(velocity, (by) => {
        travel.position += by * travel.direction;
        if (travel.position < low || travel.position > high)
          finish?.(travel, travel.position < low ? low : high);
        return travel.position;
      });
    },
  };
}
