/** The engine page. In a browser it is a frame in the mixer, and all that shows of it is one button. */
import { messageOf } from '../../app/model/errors';
import type { Report } from '../../app/model/protocol';
import type { State } from '../../app/model/state';
import { connect } from '../link';
import { reportDevices, startLive, type Live } from './live';
import { createWindows } from './outputs/windows';

const WATCH_OUTPUTS_MS = 200;
const RETRY_MS = 2000;

const inBrowser = window.parent !== window;
const windows = createWindows(inBrowser);
const button = document.createElement('button');
const audience = { previews: false, stream: false };
let live: Live | undefined;
let known: State | undefined;

const link = connect<Report>({
  state(state, signals) {
    if (!known) start(state);
    else if (state.show.sources !== known.show.sources) findDevices();
    known = state;
    live?.follow(state, signals);
    for (const signal of signals) {
      if (signal.type === 'output') setOutput(signal.output, signal.open);
      if (signal.type === 'find-devices') findDevices();
    }
  },
  message(message) {
    if (message.type === 'watched') Object.assign(audience, message);
  },
  binary: (data) => live?.relayed.dispatchEvent(new MessageEvent('message', { data })),
});

/** A driver that is being reset has no WebGL to give for a moment. */
function startDrawing(state: State, firstTry = true): void {
  try {
    live = startLive(link, windows, audience, state);
    if (!firstTry) live.follow(state, []);
  } catch (error) {
    if (firstTry) link.send({ type: 'problem', text: messageOf(error) });
    setTimeout(() => startDrawing(known!, false), RETRY_MS);
  }
}

function start(state: State): void {
  startDrawing(state);
  if (inBrowser) document.body.append(button);
  else for (const { id } of state.settings.outputs) setOutput(id, !state.status.closedOutputs.includes(id));
}

function setOutput(id: number, open: boolean): void {
  if (!open) windows.close(id);
  else if (!windows.open(id)) {
    link.send({ type: 'problem', text: 'The browser blocked the output window. Click "Open output" below.' });
  }
}

function findDevices(): void {
  reportDevices(link);
}

const firstClosed = (): number | undefined =>
  known?.settings.outputs.find(({ id }) => !windows.all().has(id))?.id;

// A browser opens one pop-up for each click, and only for the frame that was clicked.
button.onclick = () =>
  setOutput(firstClosed() ?? known!.settings.outputs[0]!.id, firstClosed() !== undefined);
navigator.mediaDevices.addEventListener('devicechange', findDevices);

setInterval(() => {
  const open = [...windows.all().keys()];
  const label = firstClosed() === undefined ? 'Close output' : 'Open output';
  if (button.textContent !== label) button.textContent = label;
  if (known && String(known.status.openOutputs) !== String(open)) link.send({ type: 'outputs', open });
}, WATCH_OUTPUTS_MS);
