/** A page's part in streams: it answers calls with its own picture, and calls others for theirs. */
import {
  admitsCandidate,
  plainDescription,
  type CallStep,
  type FromPeer,
  type Roster,
  type ToPeer,
} from '../app/model/streams';

export interface PeerOptions {
  send(message: FromPeer): void;
  /** The picture that callers get. */
  track(): MediaStreamTrack;
  /** The roster or the audience has changed. */
  onChange?(): void;
}

export interface Call {
  readonly ended: boolean;
  end(): void;
}

export interface Peer {
  /** Missing while there is no line to the host. */
  readonly roster: Roster | undefined;
  /** How many are receiving our picture. */
  readonly audience: number;
  receive(message: ToPeer): void;
  /** Ends every call: whoever the host no longer vouches for gets no more pictures. */
  lost(): void;
  /** Nothing, if nobody has that name. */
  call(name: string, onTrack: (track: MediaStreamTrack) => void): Call | undefined;
}

interface Connection extends Call {
  readonly peer: number;
  readonly rtc: RTCPeerConnection;
  readonly outgoing: boolean;
  describe(kind: 'offer' | 'answer'): Promise<void>;
}

/** Each has an encoder of its own. */
const MAX_AUDIENCE = 4;
const CONNECT_MS = 15_000;
const MAX_BITS_PER_SECOND = 12_000_000;

export function createPeer({ send, track, onChange }: PeerOptions): Peer {
  const connections = new Map<string, Connection>();
  let roster: Roster | undefined;

  const outgoing = (): Connection[] => [...connections.values()].filter((each) => each.outgoing);
  const admits = (candidate: string): boolean => admitsCandidate(candidate, roster?.network ?? false);

  function open(peer: number, call: string, isOutgoing: boolean): Connection {
    const rtc = new RTCPeerConnection({ iceServers: [], bundlePolicy: 'max-bundle' });
    const say = (step: CallStep): void => send({ type: 'signal', peer, call, step });
    const connection: Connection = {
      peer,
      rtc,
      outgoing: isOutgoing,
      get ended() {
        return rtc.signalingState === 'closed';
      },
      async describe(kind) {
        await rtc.setLocalDescription();
        say({ kind, sdp: plainDescription(rtc.localDescription!.sdp) });
      },
      end() {
        if (connection.ended) return;
        connections.delete(`${peer}/${call}`);
        rtc.close();
        say({ kind: 'bye' });
        onChange?.();
      },
    };
    rtc.onicecandidate = ({ candidate: found }) => {
      if (found && admits(found.candidate)) say({ kind: 'candidate', candidate: found.candidate });
    };
    rtc.onconnectionstatechange = () => (rtc.connectionState === 'failed' ? connection.end() : onChange?.());
    setTimeout(() => rtc.connectionState === 'connected' || connection.end(), CONNECT_MS);
    connections.set(`${peer}/${call}`, connection);
    return connection;
  }

  async function answer({ rtc, describe }: Connection, sdp: string): Promise<void> {
    await rtc.setRemoteDescription({ type: 'offer', sdp: plainDescription(sdp) });
    const sender = rtc.addTrack(track());
    await describe('answer');
    // WebRTC's defaults suit a face on a thin line: they start at a quarter of the size, and stop at 2.5 Mbit/s.
    const parameters = sender.getParameters();
    parameters.degradationPreference = 'maintain-resolution';
    for (const encoding of parameters.encodings) encoding.maxBitrate = MAX_BITS_PER_SECOND;
    await sender.setParameters(parameters).catch(() => {});
  }

  function follow(peer: number, call: string, step: CallStep): void {
    const known = connections.get(`${peer}/${call}`);
    if (step.kind === 'offer' && !known) {
      if (outgoing().length >= MAX_AUDIENCE)
        return send({ type: 'signal', peer, call, step: { kind: 'bye' } });
      const connection = open(peer, call, true);
      answer(connection, step.sdp).catch(connection.end);
    }
    if (step.kind === 'answer')
      known?.rtc.setRemoteDescription({ type: 'answer', sdp: plainDescription(step.sdp) }).catch(known.end);
    // One address that does not work says nothing about the others.
    if (step.kind === 'candidate' && admits(step.candidate))
      known?.rtc.addIceCandidate({ candidate: step.candidate, sdpMLineIndex: 0 }).catch(() => {});
    if (step.kind === 'bye') known?.end();
  }

  function setRoster(next: Roster | undefined): void {
    const shut = roster?.network && !next?.network;
    roster = next;
    for (const { peer, end } of connections.values())
      if (shut || !next?.others.some(({ id }) => id === peer)) end();
    onChange?.();
  }

  return {
    get roster() {
      return roster;
    },
    get audience() {
      return outgoing().filter(({ rtc }) => rtc.connectionState === 'connected').length;
    },
    receive(message) {
      if (message.type === 'roster') setRoster(message);
      if (message.type === 'signal') follow(message.peer, message.call, message.step);
    },
    lost: () => setRoster(undefined),
    call(name, onTrack) {
      const other = roster?.others.find((each) => each.name === name);
      if (!other) return undefined;
      const connection = open(other.id, crypto.randomUUID(), false);
      onTrack(connection.rtc.addTransceiver('video', { direction: 'recvonly' }).receiver.track);
      connection.describe('offer').catch(connection.end);
      return connection;
    },
  };
}
