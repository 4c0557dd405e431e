import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { MASTER_PARAMS, RENDER_PARAMS } from '../../../app/model/controls';
import { Control, controlsOf } from '../controls/control';
import { TextField } from '../controls/text-field';
import { useStored } from '../hooks';
import { set } from '../session';

const SIZES = ['640×360', '960×540', '1024×768', '1280×720', '1920×1080', '2560×1440', '3840×2160'];

const render = controlsOf('/render', RENDER_PARAMS);

export function PicturePanel(): JSX.Element {
  return (
    <section aria-label="Picture">
      <SizePicker />
      {(['fps', 'quality', 'memory'] as const).map((name) => (
        <Control key={name} {...render(name)} />
      ))}
      <Control {...controlsOf('/master', MASTER_PARAMS)('flash-limiter')} />
    </section>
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
      {custom && <TextField name="Custom size, width by height" value={size} onCommit={choose} />}
    </>
  );
}
