import { render } from 'preact';
import { App } from './app';
import { listenForKeys } from './keys';
import { listenForGamepads } from './mappings/gamepads';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/messages.css';
import './styles/effects.css';
import './styles/drawer.css';
import './styles/outputs.css';
import './styles/control.css';
import './styles/touch.css';
import './styles/shelf.css';
import './styles/cues.css';

listenForKeys();
listenForGamepads();
// A file dropped beside a deck must not replace the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
render(<App />, document.body);
