import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { RENDER_PARAMS } from '../../../app/model/controls';
import { Control } from '../controls/control';
import { TextField } from '../controls/text-field';
import { useStored } from '../hooks';
import { OpenButton, Placement } from '../outputs/placement';
import { engineUrl, set, settings, status } from '../session';
import { outputsShown } from '../view';

const SIZES = ['640×360', '960×540', '1024×768', '1280×720', '1920×1080', '2560×1440', '3840×2160'];

export function OutputBar(): JSX.Element {
  const output = settings.value.outputs[0]!;
  return (
    <footer aria-label="Output">
      <h2 class={status.value.openOutputs.length > 0 ? 'lit' : ''}>Output</h2>
      {engineUrl.value ? (
        <iframe
          key={engineUrl.value}
          src={engineUrl.value}
          title="Open or close the output"
          allow="camera; microphone; display-capture; autoplay; fullscreen; screen-wake-lock"
        />
      ) : (
        <OpenButton output={output} />
      )}
      <Placement output={output} />
      <SizePicker />
      {(['fps', 'quality', 'memory'] as const).map((name) => (
        <Control key={name} address={`/render/${name}`} param={RENDER_PARAMS[name]} />
      ))}
      <button
        class="drawer-toggle"
        aria-pressed={outputsShown.value}
        onClick={() => (outputsShown.value = !outputsShown.value)}
      >
        Outputs
      </button>
    </footer>
  );
}

function SizePicker(): JSX.Element {
  const size = `${useStored('/render/width', RENDER_PARAMS.width)}×${useStored('/render/height', RENDER_PARAMS.height)}`;
  const [wantsCustom, setWantsCustom] = useState(false);
  const custom = wantsCustom || !SIZES.includes(size);

  function choose(text: string): void {
    const [width, height] = text.split(/[x×*,\s]+/i).filter(Boolean);
    if (width) set('/render/width', width);
    if (height) set('/render/height', height);
  }

  return (
    <>
      <label class="control choice" title="The size of the picture, whatever the size of its window">
        <span>Size</span>
        <select
          aria-label="Render size"
          value={custom ? '' : size}
          onChange={({ currentTarget: { value } }) => (setWantsCustom(value === ''), choose(value))}
        >
          {SIZES.map((option) => (
            <option key={option}>{option}</option>
          ))}
          <option value="">custom</option>
        </select>
      </label>
      {custom && (
        <TextField name="Custom size, width by height" class="custom-size" value={size} onCommit={choose} />
      )}
    </>
  );
}
