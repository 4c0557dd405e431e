/** The engine page. In a browser it is a frame in the mixer, and all that shows of it is one button. */
import { messageOf } from '../../app/model/errors';
import type { Report } from '../../app/model/protocol';
import type { State } from '../../app/model/state';
import { connect } from '../link';
import { startLive, type Live } from './live';
import { createOutputWindow } from './outputs/output-window';
import { cameraLabels } from './sources/cameras';

const WATCH_OUTPUT_MS = 200;

const inBrowser = window.parent !== window;
const output = createOutputWindow(inBrowser);
const button = document.querySelector('button')!;
let live: Live | undefined;
let known: State | undefined;

const link = connect<Report>({
  state(state, signals) {
    if (!known) start(state);
    else if (state.show.sources !== known.show.sources) findCameras();
    known = state;
    live?.follow(state, signals);
    for (const signal of signals) {
      if (signal.type === 'output') setOutput(signal.open);
      if (signal.type === 'find-devices') findCameras();
    }
  },
  message(message) {
    if (message.type === 'watched' && live) live.watched = message.watched;
  },
});

function start(state: State): void {
  try {
    live = startLive(link, output, state);
  } catch (error) {
    link.send({ type: 'problem', text: messageOf(error) });
  }
  if (!inBrowser) setOutput(true);
}

function setOutput(open: boolean): void {
  if (!open) output.close();
  else if (!output.open()) {
    link.send({ type: 'problem', text: 'The browser blocked the output window. Click "Open output" below.' });
  }
}

function findCameras(): void {
  void cameraLabels().then((labels) => link.send({ type: 'cameras', labels }));
}

// A browser only opens a pop-up for the frame that was clicked.
button.onclick = () => setOutput(!output.window);
navigator.mediaDevices.addEventListener('devicechange', findCameras);

setInterval(() => {
  const open = output.window !== undefined;
  if (inBrowser) button.textContent = open ? 'Close output' : 'Open output';
  if (known && known.status.outputOpen !== open) link.send({ type: 'output', open });
}, WATCH_OUTPUT_MS);
