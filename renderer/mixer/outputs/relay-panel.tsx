import type { JSX } from 'preact';
import { send, settings, status } from '../session';
import { PublicationFacts, sharing } from './share-panel';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function RelayPanel(): JSX.Element {
  const { viewers, senders, refused } = status.value.relay;
  const { origins } = settings.value;
  const { relayed } = sharing.value;
  const viewer = `${location.origin}/viewer`;

  function toggle(origin: string): void {
    const next = origins.includes(origin)
      ? origins.filter((other) => other !== origin)
      : [...origins, origin];
    send({ type: 'settings', settings: { origins: next } });
  }

  return (
    <section aria-label="Frame relay">
      <div class="heading">
        <h2>Frame relay</h2>
        <button
          title={`Copies ${viewer}, which shows the mix in a browser`}
          onClick={() => void navigator.clipboard.writeText(viewer)}
        >
          Copy
        </button>
      </div>
      <p class="facts">
        <b>
          {location.host}/<wbr />
          viewer
        </b>
        <br />
        {counted(viewers, 'viewer')}, {counted(senders, 'sender')}
      </p>
      {relayed && <PublicationFacts publication={relayed} />}
      {[...new Set([...origins, ...refused])].map((origin) => (
        <div key={origin} class="heading">
          <p class="facts">{origin === 'null' ? 'Any local file or sandboxed page' : origin}</p>
          <button
            title="Lets this web page see and send frames"
            aria-label={`Allow ${origin}`}
            aria-pressed={origins.includes(origin)}
            onClick={() => toggle(origin)}
          >
            Allow
          </button>
        </div>
      ))}
    </section>
  );
}
