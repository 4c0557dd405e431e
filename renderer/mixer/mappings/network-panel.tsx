import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { encode } from 'uqr';
import { TextField } from '../controls/text-field';
import { pairingUrls, send, settings, status } from '../session';

export function NetworkPanel(): JSX.Element {
  const { network, oscFeedback } = settings.value;
  const { senderPort } = status.value.streams;
  const [forCamera, setForCamera] = useState(false);
  const [turn, setTurn] = useState(0);
  const url = pairingUrls.value[turn % pairingUrls.value.length];
  return (
    <section class="network" aria-label="Network">
      <div>
        <div class="heading">
          <h2>Phone and network</h2>
        </div>
        <div class="pair">
          {' '}
          <button
            title="Lets other machines send OSC, and pair by the code"
            aria-pressed={network}
            onClick={() => send({ type: 'settings', settings: { network: !network } })}
          >
            Open to the network
          </button>
          {url && (
            <button
              title="Shows the code for the machine's next address, if it has several"
              onClick={() => setTurn(turn + 1)}
            >
              {new URL(url).host}
            </button>
          )}
        </div>
        <TextField
          name="OSC feedback: HOST:PORT, or a PORT on whoever sends to us"
          label="OSC feedback"
          placeholder="host:port"
          value={oscFeedback}
          onCommit={(text) => send({ type: 'settings', settings: { oscFeedback: text } })}
        />
        {network && !url && <p class="facts">This machine is on no network.</p>}
        <StreamFields />
        {url && (
          <div class="pair">
            <button title="Shuts out the phones that have paired" onClick={() => send({ type: 'unpair' })}>
              New code
            </button>
            <button
              title="Copies the address, for another Moshdeck to join"
              onClick={() => navigator.clipboard.writeText(url)}
            >
              Copy
            </button>
            <button
              title="Shows the code that makes a phone a camera, rather than a remote"
              aria-pressed={forCamera}
              disabled={!senderPort}
              onClick={() => setForCamera(!forCamera)}
            >
              Camera
            </button>
          </div>
        )}
      </div>
      {url && <QrCode text={forCamera && senderPort ? senderUrl(url, senderPort) : url} />}
    </section>
  );
}

function senderUrl(pairingUrl: string, port: number): string {
  const { hostname, hash } = new URL(pairingUrl);
  return `https://${hostname}:${port}/sender.html${hash}`;
}

function StreamFields(): JSX.Element {
  const { name, joined, problem } = status.value.streams;
  return (
    <div class="pair">
      {problem ? (
        <p role="alert" title={problem}>
          {problem}
        </p>
      ) : (
        <TextField
          name="Stream name: what other machines know this mix as"
          label="Stream"
          value={name ?? settings.value.streamName}
          onCommit={(streamName) => send({ type: 'settings', settings: { streamName } })}
        />
      )}
      {joined ? (
        <button
          title={`Stops sharing streams with ${joined}`}
          onClick={() => send({ type: 'join', url: '' })}
        >
          Leave
        </button>
      ) : (
        <TextField
          name="Join another Moshdeck: paste its pairing address"
          placeholder="Join…"
          value=""
          onCommit={(url) => send({ type: 'join', url })}
        />
      )}
    </div>
  );
}

function QrCode({ text }: { readonly text: string }): JSX.Element {
  const { data, size } = encode(text, { border: 2 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg role="img" aria-label="Pairing code" viewBox={`0 0 ${size} ${size}`} shape-rendering="crispEdges">
      <title>Scan it with a phone on the same network</title>
      <path d={squares.join('')} />
    </svg>
  );
}
