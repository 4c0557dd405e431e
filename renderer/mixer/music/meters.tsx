/** The sound, drawn. A canvas redraws with the engine's readings, and costs the page no layout. */
import { useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { BANDS, type Feature } from '../../../app/model/audio/features';
import { labelOf } from '../../../app/model/params';
import type { Meters } from '../../../app/model/protocol';
import { useDerived } from '../hooks';
import { meters } from '../session';
import { drawer } from '../view';

type Audio = Meters['audio'];
type Draw = (
  context: CanvasRenderingContext2D,
  audio: Audio,
  size: { width: number; height: number },
) => void;

function Scope({
  name,
  width,
  height,
  draw,
}: {
  name: string;
  width: number;
  height: number;
  draw: Draw;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useSignalEffect(() => {
    const [audio, context] = [meters.value?.audio, canvas.current?.getContext('2d')];
    if (!context) return;
    context.clearRect(0, 0, width, height);
    draw(context, audio, context.canvas);
  });
  return <canvas ref={canvas} role="img" aria-label={name} width={width} height={height} />;
}

const [GOOD, LOUD, DIM, WAVE] = ['#5be39a', '#ff5468', '#5d6474', '#ffffff'];
const SEGMENTS = 20;

const drawLevel: Draw = (context, audio, { width, height }) => {
  const listening = audio && !audio.problem;
  const sweep = (SEGMENTS - 1) * Math.abs(((performance.now() / 2500) % 2) - 1);
  for (let index = 0; index < SEGMENTS; index++) {
    const lit = listening ? index < SEGMENTS * audio.features.level - 0.2 : Math.abs(index - sweep) < 1.5;
    context.globalAlpha = lit ? 1 : 0.25;
    context.fillStyle = audio?.problem ? LOUD : lit && listening ? GOOD : DIM;
    context.fillRect((index * width) / SEGMENTS, 0, width / SEGMENTS - 1, height);
  }
};

export function AudioMeter(): JSX.Element {
  const title = useDerived(
    () =>
      meters.value?.audio
        ? (meters.value.audio.problem ?? 'The level of the sound')
        : 'Not listening. Click to choose a sound',
    [],
  );
  return (
    <button
      class="audio-meter"
      aria-label="Audio meter"
      title={title}
      onClick={() => (drawer.value = 'music')}
    >
      <Scope name="Level" width={80} height={12} draw={drawLevel} />
    </button>
  );
}

const drawScopes: Draw = (context, audio, { width, height }) => {
  const { spectrum = [], waveform = [] } = audio ?? {};
  context.fillStyle = '#7c6bc0';
  spectrum.forEach((level, index) =>
    context.fillRect(
      (index * width) / spectrum.length,
      height,
      width / spectrum.length - 1,
      (-level * height) / 255,
    ),
  );
  context.strokeStyle = WAVE;
  context.beginPath();
  waveform.forEach((level, index) =>
    context.lineTo((index * width) / (waveform.length - 1), (level * height) / 255),
  );
  context.stroke();
};

const SHOWN: Feature[] = ['level', ...BANDS, 'kick', 'snare', 'hihat', 'pulse', 'confidence'];

export function Inspector(): JSX.Element {
  const audio = meters.value?.audio;
  return (
    <section aria-label="Inspector">
      <div class="heading">
        <h2>What is heard</h2>
        <p class="facts">
          {!audio ? 'Not listening' : audio.bpm ? `${audio.bpm.toFixed(1)} BPM` : 'No beat'}
        </p>
      </div>
      <div class="inspector">
        <Scope name="Spectrum and waveform" width={320} height={120} draw={drawScopes} />
        {SHOWN.map((name) => (
          <p
            key={name}
            role="meter"
            aria-label={name}
            aria-valuemax={1}
            aria-valuenow={audio?.features[name] ?? 0}
            style={{ '--travel': audio?.features[name] ?? 0 }}
          >
            {labelOf(name, {})}
          </p>
        ))}
      </div>
    </section>
  );
}
