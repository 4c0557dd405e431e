/** The sender's line to the host: server-sent events in, POSTs out. */
import { SIGNAL_PATH, type FromPeer, type ToPeer } from '../../app/model/streams';
import { withToken } from '../link';

export interface LineListener {
  opened(): void;
  message(message: ToPeer): void;
  /** `refused` if the host is there and will not have us. */
  lost(refused: boolean): void;
}

export interface Line {
  send(message: FromPeer): void;
  close(): void;
}

const RETRY_MS = 1000;

export function openLine(listener: LineListener): Line {
  let url: string;
  let events: EventSource;
  let retry: number | undefined;
  let sent: Promise<unknown> = Promise.resolve();

  function open(): void {
    url = withToken(SIGNAL_PATH, { line: crypto.randomUUID() });
    events = new EventSource(url);
    events.onopen = listener.opened;
    events.onmessage = ({ data }: MessageEvent<string>) => listener.message(JSON.parse(data) as ToPeer);
    events.onerror = () => {
      const refused = events.readyState === EventSource.CLOSED;
      events.close();
      listener.lost(refused);
      retry = window.setTimeout(open, RETRY_MS);
    };
  }
  open();

  return {
    send(message) {
      const to = url;
      // One at a time, or a candidate could overtake its answer. A failure shows on the event stream.
      sent = sent.then(() => fetch(to, { method: 'POST', body: JSON.stringify(message) })).catch(() => {});
    },
    close() {
      clearTimeout(retry);
      events.close();
    },
  };
}
