import type { JSX } from 'preact';
import { ComingUp } from '../cues/coming';
import { OpenButton, Placement } from '../outputs/placement';
import { engineUrl, settings, status } from '../session';
import { DrawerTabs } from './drawer';

export function Footer(): JSX.Element {
  const output = settings.value.outputs[0]!;
  return (
    <footer>
      <DrawerTabs />
      <ComingUp />
      <div class="output-bar" role="group" aria-label="Output">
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
      </div>
    </footer>
  );
}
