/** The engine among its peers: its mix goes to whoever calls, and theirs come in by name. */
import { SIGNAL_PATH, type FromPeer, type ToPeer } from '../../../app/model/streams';
import { withToken } from '../../link';
import { createPeer } from '../../peer';
import { createMixTrack, type MixTrack } from './mix-track';
import { createReception, type Reception, type Watcher } from './reception';

export interface Watch {
  /** A frame has come lately. */
  readonly flowing: boolean;
  stop(): void;
}

export interface Streams {
  setName(name: string): void;
  /** The names of the others. */
  list(): string[];
  /** The sender need not be there yet, and may come and go. */
  watch(name: string, watcher: Watcher): Watch;
  /** Missing while nobody receives the mix. */
  readonly mix: MixTrack | undefined;
}

const RETRY_MS = 1000;

export function connectStreams(firstName: string): Streams {
  const key = crypto.randomUUID();
  const receptions = new Map<string, Reception>();
  let name = firstName;
  let socket: WebSocket;
  let mix: MixTrack | undefined;

  const send = (message: FromPeer): void =>
    void (socket.readyState === WebSocket.OPEN && socket.send(JSON.stringify(message)));
  const greet = (): void => send({ type: 'hello', name, key });
  const peer = createPeer({ send, track: () => (mix ??= createMixTrack()).track });

  function open(): void {
    socket = new WebSocket(`ws://${location.host}${withToken(SIGNAL_PATH)}`);
    socket.onopen = greet;
    socket.onmessage = ({ data }: MessageEvent<string>) => peer.receive(JSON.parse(data) as ToPeer);
    socket.onclose = () => {
      peer.lost();
      setTimeout(open, RETRY_MS);
    };
  }
  open();
  setInterval(() => receptions.forEach((reception) => reception.tend()), RETRY_MS);

  return {
    setName(next) {
      if (next === name) return;
      name = next;
      greet();
    },
    list: () => peer.roster?.others.map((other) => other.name) ?? [],
    watch(wanted, watcher) {
      const reception = receptions.get(wanted) ?? createReception(peer, wanted);
      receptions.set(wanted, reception);
      reception.add(watcher);
      reception.tend();
      return {
        get flowing() {
          return reception.flowing;
        },
        stop() {
          if (!reception.watchers.has(watcher)) return;
          reception.remove(watcher);
          if (reception.watchers.size === 0 && receptions.delete(wanted)) reception.close();
        },
      };
    },
    get mix() {
      return peer.audience > 0 ? mix : undefined;
    },
  };
}
