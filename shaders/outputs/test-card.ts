import { TAU } from '../../app/model/math';
import { step, type Picture, type Snippet } from '../../app/model/picture';
import shader from './test-card.glsl';

const TEST_CARD: Snippet = { name: 'test card', stage: 'sample', shader };
const SECONDS_A_TURN = 4;

export const testCard = (number: number, time: number): Picture =>
  step(TEST_CARD, [], { number, turn: TAU * ((time / SECONDS_A_TURN) % 1) });
