/** A clip's sound as a tape that follows the picture: any speed, and loops with no gap. Runs on the audio thread. */

/** Where the picture is. Times are the clip's own seconds. */
export interface Cue {
  readonly time: number;
  readonly speed: number;
  readonly gain: number;
  readonly in: number;
  readonly out: number;
  readonly loop: string;
}

/** One second of sound, left and right, or none to forget that second. */
export interface Block {
  readonly second: number;
  readonly channels?: readonly [Float32Array, Float32Array];
}

export type TapeMessage = Cue | Block | 'stop';

/** Closer than this to the picture, sound is heard as in step. */
const MAX_DRIFT = 0.1;
/** Seconds. Gain moves this gently, so that it never clicks. */
const EASE = 0.004;

export class Tape {
  private readonly blocks = new Map<number, NonNullable<Block['channels']>>();
  private cue: Cue = { time: 0, speed: 0, gain: 0, in: 0, out: 0, loop: 'once' };
  private time = 0;
  private gain = 0;

  constructor(private readonly sampleRate: number) {}

  store({ second, channels }: Block): void {
    if (channels) this.blocks.set(second, channels);
    else this.blocks.delete(second);
  }

  follow(cue: Cue): void {
    this.cue = cue;
    const apart = Math.abs(cue.time - this.time);
    // Just before a loop's end and just after its start are the same place.
    const drift = cue.loop === 'loop' ? Math.min(apart, Math.abs(cue.out - cue.in - apart)) : apart;
    if (drift < MAX_DRIFT * Math.max(cue.speed, 1) && this.gain > 1e-3) return;
    this.time = cue.time;
    if (drift >= MAX_DRIFT) this.gain = 0;
  }

  play(left: Float32Array, right: Float32Array): void {
    const { speed, gain, loop, in: from, out: until } = this.cue;
    const wanted = speed > 0 ? gain : 0;
    for (let i = 0; i < left.length; i++) {
      this.gain += (wanted - this.gain) / (EASE * this.sampleRate);
      left[i] = this.gain * this.read(0);
      right[i] = this.gain * this.read(1);
      this.time += speed / this.sampleRate;
      if (loop === 'loop' && this.time >= until)
        this.time = from + ((this.time - until) % (until - from || 1));
    }
  }

  private read(channel: 0 | 1): number {
    const second = Math.floor(this.time);
    const samples = this.blocks.get(second)?.[channel];
    if (!samples) return 0;
    const place = (this.time - second) * samples.length;
    const index = Math.floor(place);
    const after = samples[index + 1] ?? this.blocks.get(second + 1)?.[channel][0] ?? 0;
    return samples[index]! + (after - samples[index]!) * (place - index);
  }
}
