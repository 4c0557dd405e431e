/** Posts what it hears in blocks of interleaved stereo, until it is sent any message. */
const BLOCK_FRAMES = 1024;
const QUANTUM = 128;

class TapProcessor extends AudioWorkletProcessor {
  private block = new Float32Array(2 * BLOCK_FRAMES);
  private filled = 0;
  private running = true;

  constructor() {
    super();
    this.port.onmessage = () => (this.running = false);
  }

  process([input]: Float32Array[][]): boolean {
    // An input that is silent has no channels at all.
    const [left, right] = input!;
    for (let i = 0; i < QUANTUM; i++) {
      this.block[this.filled++] = left?.[i] ?? 0;
      this.block[this.filled++] = right?.[i] ?? 0;
    }
    if (this.filled === this.block.length) {
      this.port.postMessage(this.block);
      this.filled = 0;
    }
    return this.running;
  }
}

registerProcessor('tap', TapProcessor);

export {};
