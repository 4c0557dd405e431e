/** CodeMirror, set up for the dark. */
import { acceptCompletion, autocompletion, closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { codeInLink } from '../../../app/model/sketch';
import { supportFor, type Language } from './languages';

export interface CodeView {
  /** Setting it can be undone. */
  text: string;
  /** Starts on another text, with no history. */
  open(text: string, language: Language): void;
  mark(problems: readonly { line: number; message: string }[]): void;
  destroy(): void;
}

export interface CodeViewOptions {
  /** By CodeMirror's names for keys. */
  readonly keys: Readonly<Record<string, (state: EditorState) => void>>;
  onChange(): void;
}

const THEME = EditorView.theme(
  {
    '&': { height: '100%', border: '1px solid transparent', background: 'var(--page)' },
    '&.cm-focused': { outline: 'none', borderColor: 'var(--accent)' },
    '.cm-scroller': { fontFamily: 'ui-monospace, "DejaVu Sans Mono", monospace', userSelect: 'text' },
    '.cm-scroller::-webkit-scrollbar': { width: '8px', height: '8px' },
    '.cm-scroller::-webkit-scrollbar-thumb': { borderRadius: '4px', background: 'var(--raised)' },
    '.cm-gutters': { border: 0, background: 'var(--page)', color: 'var(--quiet)' },
    '.cm-activeLine': { background: '#ffffff0a' },
    '.cm-tooltip, .cm-panels': { background: 'var(--raised)' },
  },
  { dark: true },
);

export function createCodeView(host: HTMLElement, { keys, onChange }: CodeViewOptions): CodeView {
  // In a shadow root CodeMirror's styles need no <style> element, which the page's policy forbids.
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  const view = new EditorView({ parent: root, root });
  const own = Object.entries(keys).map(([key, run]) => ({
    key,
    run: ({ state }: EditorView) => (run(state), true),
  }));
  const leave = { key: 'Escape', run: () => (view.contentDOM.blur(), true) };

  return {
    get text() {
      return view.state.doc.toString();
    },
    set text(insert) {
      const anchor = Math.min(view.state.selection.main.head, insert.length);
      if (insert !== this.text)
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor } });
    },
    open(doc, language) {
      const extensions = [
        keymap.of([
          ...own,
          { key: 'Tab', run: acceptCompletion },
          indentWithTab,
          ...defaultKeymap,
          ...historyKeymap,
          ...searchKeymap,
          leave,
        ]),
        [lineNumbers(), lintGutter(), highlightActiveLine(), drawSelection({ cursorBlinkRate: 0 })],
        [history(), indentOnInput(), bracketMatching(), closeBrackets(), autocompletion()],
        supportFor(language),
        THEME,
        EditorView.clipboardInputFilter.of((text) => (language === 'sketch' && codeInLink(text)) || text),
        EditorView.contentAttributes.of({ 'aria-label': 'Code' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ];
      view.setState(EditorState.create({ doc, extensions }));
    },
    mark(problems) {
      const { doc } = view.state;
      const marks = problems
        .filter(({ line }) => line >= 1 && line <= doc.lines)
        .map(({ line, message }) => ({
          from: doc.line(line).from,
          to: doc.line(line).to,
          severity: 'error' as const,
          message,
        }));
      view.dispatch(setDiagnostics(view.state, marks));
    },
    destroy: () => view.destroy(),
  };
}
