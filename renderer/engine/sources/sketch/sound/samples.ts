/** Recorded sounds. `rate` is the playback speed, which is also the pitch. */
export interface Sample {
  readonly buffer: AudioBuffer;
  readonly loaded: true;
  play(outlet: AudioNode, time: number, length: number, rate?: number, volume?: number): void;
  playShot(outlet: AudioNode, time: number, rate?: number, volume?: number): void;
  playGrain(
    outlet: AudioNode,
    time: number,
    offset: number,
    length: number,
    rate?: number,
    volume?: number,
  ): void;
}

export function createSample(context: BaseAudioContext, buffer: AudioBuffer): Sample {
  function player(outlet: AudioNode, rate = 1, volume = 0.4): AudioBufferSourceNode {
    const [source, amp] = [Object.assign(context.createBufferSource(), { buffer }), context.createGain()];
    source.playbackRate.value = rate;
    amp.gain.value = volume;
    source.connect(amp).connect(outlet);
    return source;
  }

  return {
    buffer,
    loaded: true,
    play(outlet, time, length, rate, volume) {
      const source = player(outlet, rate, volume);
      source.start(time);
      source.stop(time + length);
    },
    playShot: (outlet, time, rate, volume) => player(outlet, rate, volume).start(time),
    playGrain: (outlet, time, offset, length, rate, volume) =>
      player(outlet, rate, volume).start(time, offset, length),
  };
}
