import aurora from './aurora.hydra';
import cathedral from './cathedral.hydra';
import chrome from './chrome.hydra';
import contours from './contours.hydra';
import embers from './embers.hydra';
import halftone from './halftone.hydra';
import lattice from './lattice.hydra';
import moire from './moire.hydra';
import signal from './signal.hydra';
import tunnel from './tunnel.hydra';

/** By the name of the file that each becomes. */
export const SKETCHES: Readonly<Record<string, string>> = {
  Aurora: aurora,
  Cathedral: cathedral,
  Chrome: chrome,
  Contours: contours,
  Embers: embers,
  Halftone: halftone,
  Lattice: lattice,
  Moire: moire,
  Signal: signal,
  Tunnel: tunnel,
};
