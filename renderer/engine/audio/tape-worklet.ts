import { Tape, type TapeMessage } from './tape';

class TapeProcessor extends AudioWorkletProcessor {
  private readonly tape = new Tape(sampleRate);
  private running = true;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<TapeMessage>) => {
      if (data === 'stop') this.running = false;
      else if ('second' in data) this.tape.store(data);
      else this.tape.follow(data);
    };
  }

  process(_inputs: unknown, [output]: Float32Array[][]): boolean {
    this.tape.play(output![0]!, output![1]!);
    return this.running;
  }
}

registerProcessor('tape', TapeProcessor);
