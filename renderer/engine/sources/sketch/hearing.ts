/** `a`, the sketch's view of the sound: loudness in 24 Bark bands, gathered into bins, on hydra-synth's scale. */
import { BINS, type Heard } from '../../../../app/model/audio/features';
import { clamp } from '../../../../app/model/math';

const BANDS = 24;
const TOP_HZ = 11_025;
/** Stevens's power law, from amplitude to loudness. */
const EXPONENT = 0.23;
/** From the spectrum's magnitudes to those of the unscaled 512-point transform that sketches are tuned to. */
const GAIN = 400;
const MAX_BINS = 512;

const bark = (hz: number): number => 13 * Math.atan(hz / 1315.8) + 3.5 * Math.atan((hz / 7518) ** 2);
const BAND_OF = Uint8Array.from(
  { length: BINS },
  (_, bin) => (BANDS * bark((bin * TOP_HZ) / BINS)) / bark(TOP_HZ),
);
const AMPLITUDES = Float32Array.from(
  { length: 256 },
  (_, byte) => byte && GAIN * 10 ** ((byte * 70) / 255 / 20 - 5),
);

function loudness(spectrum: Uint8Array): number[] {
  const sums = new Array<number>(BANDS).fill(0);
  spectrum.forEach((byte, bin) => (sums[BAND_OF[bin]!]! += AMPLITUDES[byte]!));
  return sums.map((sum) => sum ** EXPONENT);
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

type Setting = 'cutoff' | 'scale' | 'smooth';

export class Hearing {
  fft: number[] = [];
  bins: number[] = [];
  prevBins: number[] = [];
  settings: Record<Setting, number>[] = [];
  vol = 0;
  cutoff = 2;
  scale = 10;
  smooth = 0.4;
  max = 15;
  /** Sketches tune hydra-synth's detector here. Beats come from the app's kick drum, which needs no tuning. */
  readonly beat = { threshold: 40, decay: 0.98, holdFrames: 20 };
  isDrawing = false;
  onBeat = (): void => {};

  constructor(private readonly publish: (globals: object) => void) {
    this.setBins(4);
  }

  setBins(wanted: number): void {
    const length = clamp(Math.floor(wanted) || 1, 1, MAX_BINS);
    const { cutoff, scale, smooth } = this;
    this.settings = Array.from({ length }, () => ({ cutoff, scale, smooth }));
    if (length === this.bins.length) return;
    this.fft = new Array<number>(length).fill(0);
    [this.bins, this.prevBins] = [[...this.fft], [...this.fft]];
    for (let bin = 0; bin < length; bin++) {
      const follower =
        (gain = 1, offset = 0) =>
        () =>
          (this.fft[bin] ?? 0) * gain + offset;
      this.publish({ [`a${bin}`]: follower });
    }
  }
  setCutoff(to: number | number[]): void {
    this.set('cutoff', to);
  }
  setScale(to: number | number[]): void {
    this.set('scale', to);
  }
  setSmooth(to: number | number[]): void {
    this.set('smooth', to);
  }
  setMax(max: number): void {
    this.max = max;
  }
  show(): void {
    this.isDrawing = true;
  }
  hide(): void {
    this.isDrawing = false;
  }

  private set(setting: Setting, to: number | number[]): void {
    if (!Array.isArray(to)) this[setting] = to;
    this.settings.forEach((own, bin) => (own[setting] = Array.isArray(to) ? (to[bin] ?? own[setting]) : to));
  }

  hear({ spectrum, hits }: Heard, delta: number): void {
    const bands = loudness(spectrum);
    const width = Math.floor(BANDS / this.settings.length);
    this.vol = total(bands);
    this.prevBins = this.bins;
    this.bins = this.settings.map(({ smooth }, bin, { length }) => {
      const first = width ? bin * width : Math.floor((bin * BANDS) / length);
      // Smoothing is given for a sixtieth of a second.
      const kept = clamp(smooth, 0, 1) ** (60 * delta);
      return kept * (this.prevBins[bin] ?? 0) + (1 - kept) * total(bands.slice(first, first + (width || 1)));
    });
    this.fft = this.settings.map(({ cutoff, scale }, bin) => Math.max(0, (this.bins[bin]! - cutoff) / scale));
    if (hits.includes('kick')) this.onBeat();
  }

  /** For the mixer. A meter has no business on the projector. */
  get meter(): string {
    const bars = this.fft.slice(0, BANDS).map((level) => '▁▂▃▄▅▆▇█'[clamp(Math.floor(8 * level) || 0, 0, 7)]);
    return this.isDrawing ? bars.join('') : '';
  }
}
