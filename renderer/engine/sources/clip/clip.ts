import { InputError } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import { clamp, lerp } from '../../../../app/model/math';
import type { CLIP_PARAMS } from '../../../../app/model/media-params';
import type { Music } from '../../../../app/model/music';
import type { ValuesOf } from '../../../../app/model/params';
import { createClipSound, type ClipSound } from '../../audio/clip-sound';
import type { Loader } from '../source';
import { createSurface } from '../surface';
import { lockToBars, type Pace } from './bar-lock';
import { damaged, openClipFile } from './file';
import { createPlayhead } from './playhead';
import { createReader } from './reader';
import { NUDGE, startOf, type Direction, type Route } from './tour';

type Values = ValuesOf<typeof CLIP_PARAMS>;

/** After a stall the clip catches up by no more than this, rather than racing to where it should be. */
const LIVE_DEBT_SECONDS = 0.5;
const RETRY_SECONDS = 2;
/** A clip that cannot be decoded as fast as its bars ask should still play between its jumps. */
const JUMP_SECONDS = 2;

export const loadClip: Loader<'clip', typeof CLIP_PARAMS> = async ({ path }, loading) => {
  const name = fileName(path);
  const file = await openClipFile(name, loading.mediaUrl(path), loading.gpu);
  const surface = createSurface(loading.gpu);
  let { values, size } = loading;
  let sound: ClipSound | undefined;
  let failedFor = 0;
  let sinceJump = Infinity;

  const timeAt = (share: number): number => lerp(file.start, file.end, share);
  const direction = (): Direction => (values.reverse ? -1 : 1);
  const route = (): Route => ({
    in: Math.min(timeAt(Math.min(values.in, values.out)), file.end - 2 * NUDGE),
    out: timeAt(Math.max(values.in, values.out)),
    loop: values.loop,
    speed: values.speed,
  });
  const playhead = createPlayhead({
    read: createReader(file, () => size, loading.live && loading.gpu.software),
    route,
    show: ({ image }) => surface.show(image, file.pose),
    maxDebt: loading.live ? LIVE_DEBT_SECONDS : Infinity,
  });

  const jumpTo = (time: number): void =>
    playhead.seek({ from: clamp(time + NUDGE, file.start, file.end - 2 * NUDGE), direction: direction() });
  const restart = (): void => playhead.seek(startOf(route(), direction()));
  const problem = (): InputError | undefined => {
    if (!playhead.failure) return undefined;
    return playhead.failure instanceof InputError ? playhead.failure : damaged(name);
  };

  function follow(next: Values): void {
    const before = values;
    values = next;
    const rerouted = next.loop !== before.loop || next.in !== before.in || next.out !== before.out;
    if (next.reverse !== before.reverse || (playhead.ended && rerouted)) jumpTo(playhead.frameTime);
    else if (playhead.ended && next.play && !before.play) restart();
  }

  function pace(delta: number, music: Music): Pace {
    const speed = values.play ? values.speed : 0;
    if (!values.play || values.bars === 'off') return { speed, seconds: delta * speed };
    const locked = lockToBars(Number(values.bars), route(), playhead.time, direction(), delta, music);
    sinceJump += delta;
    if (locked.jumpTo === undefined || sinceJump < JUMP_SECONDS) return locked;
    sinceJump = 0;
    jumpTo(locked.jumpTo);
    return locked;
  }

  function dispose(): void {
    playhead.dispose();
    sound?.dispose();
    surface.dispose();
    file.dispose();
  }

  if (values.position > 0) jumpTo(timeAt(values.position));
  else restart();
  await playhead.settled();
  const failure = problem();
  if (failure) {
    dispose();
    throw failure;
  }

  return {
    advance(delta, next, { music, level, listenedTo }) {
      follow(next);
      const { speed, seconds } = pace(delta, music);
      playhead.advance(seconds);

      // A stick that was pulled out may come back, and the frames before a damaged one still play.
      failedFor = playhead.failure && loading.live ? failedFor + delta : 0;
      if (failedFor > RETRY_SECONDS) restart();

      const wanted = values.sound || listenedTo;
      if (wanted && loading.live && file.audio) sound ??= createClipSound(file.audio, loading.deck);
      const audible = wanted && playhead.direction > 0 && !playhead.ended;
      sound?.follow(
        { ...route(), time: playhead.time, speed, gain: Number(audible) },
        values.sound ? values.volume * level : 0,
      );
    },
    get size() {
      return surface.size;
    },
    settled: playhead.settled,
    picture({ fit }, painter) {
      size = painter.frame.size;
      return surface.picture(fit, painter);
    },
    fire(trigger, next) {
      values = next;
      if (trigger === 'position') jumpTo(timeAt(values.position));
      else restart();
    },
    report: () => ({
      detail: file.detail,
      duration: file.end - file.start,
      problem:
        problem()?.message ??
        (values.sound ? (file.audio ? sound?.problem : 'This clip has no sound.') : undefined),
    }),
    moving: () => ({
      position: clamp((playhead.frameTime - file.start) / (file.end - file.start || 1), 0, 1),
    }),
    restore: surface.restore,
    dispose,
  };
};
