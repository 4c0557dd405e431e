/** Shows the mix in any browser, from the frame relay. It needs no WebGL and no token. */
import type { Fit } from '../../app/model/media-params';
import { actAsScreen, decodeNewest, OBJECT_FITS } from '../screen';

const RETRY_MS = 1000;

const canvas = document.querySelector('canvas')!;
const context = canvas.getContext('2d', { alpha: false })!;
const query = new URLSearchParams(location.search);
canvas.style.objectFit = OBJECT_FITS[query.get('mode') as Fit] ?? OBJECT_FITS.contain;
actAsScreen(window);

const show = decodeNewest((image) => {
  const { width, height } = image;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.drawImage(image, 0, 0);
  image.close();
});

function connect(): void {
  const socket = new WebSocket(`ws://${location.host}`);
  // Under huff's name for it, the page shows whatever huff's own viewer would.
  const mix = location.pathname !== '/canvas.html';
  socket.onopen = () => socket.send(JSON.stringify({ type: 'hello', role: 'canvas', mix }));
  socket.onmessage = ({ data }) => data instanceof Blob && show(data);
  socket.onclose = () => setTimeout(connect, RETRY_MS);
}
connect();
