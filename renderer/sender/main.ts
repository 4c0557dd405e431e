/** Sends a phone's camera to the decks that ask for it. */
import { messageOf } from '../../app/model/errors';
import { createPeer } from '../peer';
import { openLine } from './line';

const REFUSALS: Readonly<Record<string, string>> = {
  NotAllowedError: "Access to the camera was denied. Allow it in the browser's settings for this page.",
  NotFoundError: 'This device has no camera.',
  NotReadableError: 'The camera would not start. Close any other app that is using it.',
};

const video = document.querySelector('video')!;
const status = document.querySelector('p')!;
const nameField = document.querySelector('input')!;
const sendButton = document.querySelector<HTMLButtonElement>('#send')!;
const flipButton = document.querySelector<HTMLButtonElement>('#flip')!;

const key = (sessionStorage.peerKey ??= crypto.randomUUID()) as string;
nameField.value = localStorage.getItem('name') ?? nameField.value;
let facingMode = 'environment';
let sending: { greet(): void; stop(): void } | undefined;

const say = (text: string): void => void (status.textContent = text);

function send(track: MediaStreamTrack): NonNullable<typeof sending> {
  let refusal: string | undefined;
  const greet = (): void => line.send({ type: 'hello', key, name: nameField.value.trim() || 'Phone' });
  const peer = createPeer({
    send: (message) => line.send(message),
    track: () => track,
    onChange() {
      const { roster, audience } = peer;
      if (roster)
        say(audience > 0 ? `Live as ${roster.name}.` : `Ready. Choose ${roster.name} as a deck's source.`);
    },
  });
  const line = openLine({
    opened: greet,
    message(message) {
      refusal = message.type === 'refused' ? message.reason : undefined;
      peer.receive(message);
    },
    lost(refused) {
      peer.lost();
      say(refused ? 'This code is out of date. Scan the new one.' : (refusal ?? 'Looking for Moshdeck…'));
    },
  });
  return {
    greet,
    stop() {
      peer.lost();
      line.close();
      track.stop();
    },
  };
}

/** A phone that goes to sleep stops its camera. */
const stayAwake = (): void => void (sending && navigator.wakeLock?.request('screen').catch(() => {}));

async function setSending(on: boolean): Promise<void> {
  // Many phones cannot have both cameras open at once.
  sending?.stop();
  sending = undefined;
  video.srcObject = null;
  say(on ? 'Opening the camera…' : 'Not sending.');
  sendButton.disabled = flipButton.disabled = true;
  try {
    if (!on) return;
    const stream = await navigator.mediaDevices.getUserMedia({
      video: { facingMode, width: 1280, height: 720 },
    });
    const track = stream.getVideoTracks()[0]!;
    track.onended = () => void setSending(false);
    video.srcObject = stream;
    sending = send(track);
    stayAwake();
  } catch (error) {
    say(REFUSALS[(error as Error).name] ?? messageOf(error));
  } finally {
    sendButton.disabled = flipButton.disabled = false;
    sendButton.setAttribute('aria-pressed', String(sending !== undefined));
  }
}

sendButton.onclick = () => setSending(!sending);
flipButton.onclick = () => {
  facingMode = facingMode === 'user' ? 'environment' : 'user';
  if (sending) void setSending(true);
};
nameField.onchange = () => {
  localStorage.setItem('name', nameField.value);
  sending?.greet();
};
document.addEventListener('visibilitychange', stayAwake);
