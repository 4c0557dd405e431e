import type { EditorState } from '@codemirror/state';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../app/model/errors';
import { extensionOf, fileName } from '../../../app/model/file-names';
import { DECKS, sourcePath } from '../../../app/model/show';
import { blockAround, isPluginCode } from '../../../app/model/sketch';
import { isProgram } from '../../../app/model/source';
import { withToken } from '../../link';
import { Alert } from '../controls/alert';
import { Icon } from '../controls/icon';
import { useDerived } from '../hooks';
import { refusal, select, send, settings, sources } from '../session';
import { openMenuBelow } from '../view';
import { createCodeView, type CodeView } from './code-view';
import { chosenFile, editable, typed } from './files';
import type * as Formatter from './formatter';
import type { Language } from './languages';
import { newMenu } from './new-menu';
import { partsOf } from './parts';

const revisions = select(({ status }) => status.revisions);
const values = select(({ show }) => show.values);

function languageOf(path: string, text: string): Language {
  if (extensionOf(path) === 'js') return isPluginCode(text) ? 'js' : 'sketch';
  if (extensionOf(path) === 'scene') return 'js';
  return extensionOf(path) === 'hydra' ? 'sketch' : 'glsl';
}

export function EditorPanel(): JSX.Element {
  const files = editable.value;
  const current = files.find(({ path }) => path === chosenFile.value) ?? files[0];
  const problem = useDerived(() => current?.report()?.problem, [current]);
  const culprit = useDerived(() => current?.report()?.at?.file, [current]);
  const [include, setInclude] = useState<{ of: string; path: string }>();
  const path = include && include.of === current?.path ? include.path : current?.path;

  const tabs = (
    <div class="banks">
      {files.map((file) => (
        <button
          key={file.place + file.path}
          title={file.path}
          aria-pressed={file.path === path}
          onClick={() => (setInclude(undefined), (chosenFile.value = file.path))}
        >
          {file.place}: {fileName(file.path)}
        </button>
      ))}
      {[...new Set([culprit, path])].map(
        (other) =>
          other &&
          other !== current!.path && (
            <button
              key={other}
              title={other}
              aria-pressed={other === path}
              onClick={() => setInclude({ of: current!.path, path: other })}
            >
              {fileName(other)}
            </button>
          ),
      )}
    </div>
  );
  const create = (
    <button aria-haspopup="menu" onClick={(event) => openMenuBelow(event.currentTarget, newMenu)}>
      New <Icon name="down" />
    </button>
  );
  return (
    <section aria-label="Editor">
      {path ? (
        <FileEditor key={path} path={path} problem={problem} tabs={tabs} create={create} />
      ) : (
        <div class="heading">
          <p class="facts">Drop a shader on a deck, paste some code, or start from a template under New.</p>
          {create}
        </div>
      )}
    </section>
  );
}

interface FileEditorProps {
  readonly path: string;
  readonly problem: string | undefined;
  readonly tabs: JSX.Element;
  readonly create: JSX.Element;
}

function FileEditor({ path, problem, tabs, create }: FileEditorProps): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<CodeView>();
  /** As the engine has it: the draft, or else the file. */
  const [playing, setPlaying] = useState<string>();
  const [part, setPart] = useState(0);
  const [unrun, setUnrun] = useState(typed.has(path));
  const revision = useDerived(() => revisions.value[path], [path]);
  const hasDraft = settings.value.drafts.some((draft) => draft.path === path);
  const language = languageOf(path, playing ?? '');
  const parts = partsOf(typed.get(path) ?? playing ?? '');

  function submit(type: 'run-code' | 'save-code'): void {
    const text = typed.get(path) ?? playing;
    if (text === undefined) return;
    send({ type, path, text });
    setPlaying(text);
    typed.delete(path);
    setUnrun(false);
  }

  /** Only a sketch that is playing can be run in parts. */
  function runPart({ doc, selection: { main } }: EditorState, extent: 'line' | 'block'): void {
    const isPlaying = Object.values(sources.value).some(
      (source) => isProgram(source) && source.path === path,
    );
    if (language !== 'sketch' || !isPlaying) return submit('run-code');
    const { number, text } = doc.lineAt(main.from);
    const excerpt =
      extent === 'block' && main.empty
        ? blockAround(doc.toJSON(), number)
        : { line: number, text: main.empty ? text : doc.sliceString(main.from, main.to) };
    send({ type: 'evaluate', path, ...excerpt });
  }

  function toggleShown(): void {
    for (const deck of DECKS) {
      const [source, address] = [sources.value[deck], `${sourcePath(deck)}/show-code`];
      if (language === 'sketch' && isProgram(source) && source.path === path)
        send({ type: 'set', address, value: !values.value[address] });
    }
  }

  async function format(): Promise<void> {
    try {
      const { formatCode } = (await import(new URL('formatter.js', location.href).href)) as typeof Formatter;
      view.current!.text = await formatCode(
        view.current!.text,
        extensionOf(path) === 'scene' ? 'json5' : language === 'glsl' ? 'glsl' : 'js',
      );
    } catch (error) {
      refusal.value = `This cannot be formatted: ${messageOf(error).split('\n')[0]}`;
    }
  }

  function onChange(): void {
    const text = view.current!.text;
    if (text === parts.textOf(part).replaceAll('\r\n', '\n') && !typed.has(path)) return;
    typed.set(path, parts.withText(part, text));
    setUnrun(true);
  }

  // The view outlives each drawing of this component, and must call the latest of these.
  const latest = useRef({ submit, runPart, toggleShown, format, onChange });
  latest.current = { submit, runPart, toggleShown, format, onChange };

  useEffect(() => {
    const keys = {
      'Mod-Enter': (state: EditorState) => latest.current.runPart(state, 'line'),
      'Alt-Enter': (state: EditorState) => latest.current.runPart(state, 'block'),
      'Shift-Mod-Enter': () => latest.current.submit('run-code'),
      'Shift-Mod-h': () => latest.current.toggleShown(),
      'Shift-Mod-f': () => void latest.current.format(),
      'Mod-s': () => latest.current.submit('save-code'),
      'Shift-Alt-f': () => void latest.current.format(),
    };
    view.current = createCodeView(host.current!, { keys, onChange: () => latest.current.onChange() });
    return view.current.destroy;
  }, []);

  useEffect(() => {
    const controller = new AbortController();
    fetch(withToken('/code', { path }), { signal: controller.signal })
      .then(async (response) =>
        response.ok ? setPlaying(await response.text()) : (refusal.value = await response.text()),
      )
      .catch(() => {});
    return () => controller.abort();
  }, [revision]);

  const loaded = playing !== undefined;
  useEffect(() => void (loaded && view.current!.open(parts.textOf(part), language)), [loaded, part]);
  // A save from another editor shows here too, unless that would wipe out what is being typed.
  useEffect(
    () =>
      void (loaded && !typed.has(path) && (view.current!.text = parts.textOf(part).replaceAll('\r\n', '\n'))),
    [playing],
  );

  useEffect(() => {
    const place = [fileName(path), parts.names[part]].filter(Boolean).join(', ');
    const marks = (problem ?? '').split('\n').flatMap((message) => {
      const line = message.startsWith(place)
        ? /\bline (\d+)/.exec(message.slice(place.length))?.[1]
        : undefined;
      return line ? { line: Number(line), message } : [];
    });
    view.current!.mark(marks);
  }, [problem, loaded, part]);

  function revert(): void {
    typed.delete(path);
    setUnrun(false);
    setPlaying(undefined);
    send({ type: 'run-code', path, text: null });
  }

  return (
    <>
      <div class="heading">
        {tabs}
        {parts.names.length > 1 &&
          parts.names.map((name, index) => (
            <button key={index} aria-pressed={index === part} onClick={() => setPart(index)}>
              {name}
            </button>
          ))}
        <button
          title={
            language === 'sketch'
              ? 'Ctrl+Shift+Enter. Ctrl+Enter runs a line, and Alt+Enter a block'
              : 'Ctrl+Enter'
          }
          aria-pressed={unrun}
          onClick={() => submit('run-code')}
        >
          Run
        </button>
        <button
          title="Writes it over the file (Ctrl+S)"
          disabled={!unrun && !hasDraft}
          onClick={() => submit('save-code')}
        >
          Save
        </button>
        <button title="Goes back to the file as it was saved" disabled={!unrun && !hasDraft} onClick={revert}>
          Revert
        </button>
        <button title="Tidies the layout (Shift+Alt+F)" onClick={format}>
          Format
        </button>
        {create}
      </div>
      <div class="code" ref={host} />
      {problem && <Alert text={problem} />}
    </>
  );
}
