import { render } from 'preact';
import { App } from './app';
import { listenForKeys } from './keys';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/outputs.css';

listenForKeys();
// A file dropped beside a deck must not replace the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
render(<App />, document.body);
