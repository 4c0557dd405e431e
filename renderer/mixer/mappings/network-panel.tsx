import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { encode } from 'uqr';
import { TextField } from '../controls/text-field';
import { pairingUrls, send, settings } from '../session';

export function NetworkPanel(): JSX.Element {
  const { network, oscFeedback } = settings.value;
  const [turn, setTurn] = useState(0);
  const url = pairingUrls.value[turn % pairingUrls.value.length];
  return (
    <section class="network" aria-label="Network">
      <div>
        <div class="heading">
          <h2>Phone and network</h2>
        </div>
        <button
          title="Lets other machines send OSC, and pair by the code"
          aria-pressed={network}
          onClick={() => send({ type: 'settings', settings: { network: !network } })}
        >
          Open to the network
        </button>
        <TextField
          name="OSC feedback: HOST:PORT, or a PORT on whoever sends to us"
          placeholder="OSC feedback to…"
          value={oscFeedback}
          onCommit={(text) => send({ type: 'settings', settings: { oscFeedback: text } })}
        />
        {network && !url && <p class="facts">This machine is on no network.</p>}
        {url && (
          <>
            <button
              title="Shows the code for the machine's next address, if it has several"
              onClick={() => setTurn(turn + 1)}
            >
              {new URL(url).host}
            </button>
            <button title="Shuts out the phones that have paired" onClick={() => send({ type: 'unpair' })}>
              New code
            </button>
          </>
        )}
      </div>
      {url && <QrCode text={url} />}
    </section>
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
