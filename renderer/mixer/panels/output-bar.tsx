import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { RENDER_PARAMS } from '../../../app/model/controls';
import { Control } from '../controls/control';
import { useStored } from '../hooks';
import { toggleFullScreen } from '../keys';
import { engineUrl, send, set, settings, status } from '../session';

const SIZES = ['640×360', '960×540', '1024×768', '1280×720', '1920×1080', '2560×1440', '3840×2160'];

export function OutputBar(): JSX.Element {
  const { shell, outputOpen } = status.value;
  return (
    <footer aria-label="Output">
      <h2 class={outputOpen ? 'lit' : ''}>Output</h2>
      {engineUrl.value ? (
        <iframe
          key={engineUrl.value}
          src={engineUrl.value}
          title="Open or close the output"
          allow="camera; display-capture; autoplay; fullscreen; screen-wake-lock"
        />
      ) : (
        <button onClick={() => send({ type: 'output', open: !outputOpen })}>
          {outputOpen ? 'Close output' : 'Open output'}
        </button>
      )}
      {shell === 'desktop' && <DisplayPicker />}
      <SizePicker />
      {(['fps', 'quality', 'memory'] as const).map((name) => (
        <Control key={name} address={`/render/${name}`} param={RENDER_PARAMS[name]} />
      ))}
    </footer>
  );
}

function DisplayPicker(): JSX.Element {
  const { display, fullScreen } = settings.value;
  const { displays } = status.value;
  const choose = (id: string): void =>
    send({ type: 'settings', settings: { display: id ? Number(id) : null } });
  return (
    <>
      <label class="control choice" title="Where the output window goes">
        <span>Display</span>
        <select
          aria-label="Display"
          value={display ?? ''}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <option value="">automatic</option>
          {displays.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
          {display !== null && !displays.some(({ id }) => id === display) && (
            <option value={display}>not connected</option>
          )}
        </select>
      </label>
      <button aria-pressed={fullScreen} onClick={toggleFullScreen}>
        Full screen
      </button>
    </>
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
        <input
          type="text"
          class="custom-size"
          aria-label="Custom size, width by height"
          value={size}
          onChange={(event) => choose(event.currentTarget.value)}
        />
      )}
    </>
  );
}
