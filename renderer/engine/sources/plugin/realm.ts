/** A hidden window for one copy of a plugin: its own globals and document, all gone when it is disposed. */
import lodash from 'lodash';
import { InputError } from '../../../../app/model/errors';
import type { Globals } from './clock';

export interface Realm {
  readonly globals: Globals;
  /** Runs a classic script, in sloppy mode unless it asks for strict. */
  evaluate(code: string): void;
  /** The same without lodash. Gives the value of its last expression. */
  script(code: string): unknown;
  /** What was thrown, at its line in the script. */
  explain(thrown: unknown): InputError;
  /** Runs the plugin's code. Gives what it threw, even from inside an event listener or a timer. */
  attempt(work: () => void): InputError | undefined;
  /** The latest failure outside any attempt, such as a promise that was rejected. */
  readonly stray: InputError | undefined;
  dispose(): void;
}

/** What stack traces call the plugin's code. */
const SCRIPT = 'moshdeck-plugin';
const LINE_IN_STACK = new RegExp(`${SCRIPT}:(\\d+)`);

/** The Hydra mixer's page has lodash, so plugins count on it. It is built on these of their globals. */
const FOR_LODASH = ['Array', 'Object', 'Date', 'Math', 'setTimeout', 'clearTimeout'];

const LIBRARIES: readonly [global: RegExp, name: string][] = [
  [/^butterchurn/, 'Butterchurn'],
  [/^THREE$/, 'three.js'],
  [/^p5$/, 'p5.js'],
  [/^PIXI$/, 'PixiJS'],
  [/^BABYLON$/, 'Babylon.js'],
  [/^(\$|jQuery)$/, 'jQuery'],
  [/^gsap$/, 'GSAP'],
  [/^d3$/, 'D3'],
  [/^Hydra$/, 'hydra-synth'],
];

function describe(thrown: unknown, file: string, advice: string, reportedLine?: number): InputError {
  // The plugin's errors are not instances of this window's Error, and it may throw anything.
  const { message = thrown, stack } = Object(thrown) as { message?: unknown; stack?: unknown };
  const line = Number(LINE_IN_STACK.exec(String(stack))?.[1]) || reportedLine || undefined;
  const text = typeof message === 'object' ? 'It threw something that is not an error' : String(message);
  const missing = /^(\S+) is not defined$/.exec(text)?.[1];
  const library = missing && LIBRARIES.find(([global]) => global.test(missing))?.[1];
  const cause = library
    ? `It needs the library ${library} (${missing}), which Moshdeck does not have`
    : `${text.slice(0, 300).replace(/\.$/, '')}${missing ? `. ${advice}` : ''}`;
  return new InputError(`${file}${line ? `, line ${line}` : ''}: ${cause}.`, line);
}

/** A browser allows few WebGL contexts, and takes the oldest, the engine's, when there are too many. */
function trackContexts(globals: Globals): () => void {
  const made = new Set<Partial<WebGLRenderingContext>>();
  for (const { prototype } of [globals.HTMLCanvasElement, globals.OffscreenCanvas]) {
    prototype.getContext = new Proxy(prototype.getContext as never, {
      apply(real, canvas, args) {
        const context = Reflect.apply(real, canvas, args) as WebGLRenderingContext | null;
        if (context && 'getExtension' in context) made.add(context);
        return context;
      },
    });
  }
  return () => made.forEach((context) => context.getExtension?.('WEBGL_lose_context')?.loseContext());
}

/** `advice` is what to do about a name that is not defined. */
export function createRealm(
  file: string,
  advice = 'If that is a library, paste it in above the plugin',
): Realm {
  const explain = (thrown: unknown, line?: number): InputError => describe(thrown, file, advice, line);
  const frame = document.createElement('iframe');
  frame.hidden = true;
  frame.style.display = 'none';
  document.body.append(frame);
  const globals = frame.contentWindow as Globals;
  const releaseContexts = trackContexts(globals);
  let caught: InputError[] | undefined;
  let stray: InputError | undefined;

  function note(event: Event, failure: InputError): void {
    event.preventDefault();
    if (caught) caught.push(failure);
    else stray = failure;
  }
  globals.addEventListener('error', (event) => {
    // A syntax error has no stack, and only this event knows its line.
    const isOwn = event.filename === SCRIPT || event.error instanceof globals.SyntaxError;
    note(event, explain(event.error, isOwn ? event.lineno : undefined));
  });
  globals.addEventListener('unhandledrejection', (event) => note(event, explain(event.reason)));

  // A dialog would stop the show, and a pop-up would cover it.
  for (const name of ['alert', 'confirm', 'prompt', 'print', 'open'])
    Object.assign(globals, { [name]: () => null });

  const script = (code: string): unknown => globals.eval(`${code}\n//# sourceURL=${SCRIPT}`);

  return {
    globals,
    script,
    explain,
    evaluate(code) {
      // Made this late so that it takes up the engine's clock and random numbers.
      Object.assign(globals, { _: lodash.runInContext(lodash.pick(globals, FOR_LODASH)) });
      script(code);
    },
    attempt(work) {
      const failures: InputError[] = (caught = []);
      try {
        work();
      } catch (error) {
        if (error instanceof InputError) failures.push(error);
        else if (error instanceof globals.SyntaxError) globals.reportError(error);
        else failures.push(explain(error));
      }
      caught = undefined;
      return failures[0];
    },
    get stray() {
      return stray;
    },
    dispose() {
      releaseContexts();
      frame.remove();
    },
  };
}
