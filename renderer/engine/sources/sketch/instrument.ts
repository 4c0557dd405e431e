/** Rewrites a sketch so that its loops can be stopped. Every line keeps its number. */
import { parse, type Node, type Pattern, type Program } from 'acorn';
import { ancestor } from 'acorn-walk';
import { InputError } from '../../../../app/model/errors';

/** The realm's globals that the rewritten code calls. */
export const GUARD = '__moshdeckGuard';
export const SHARE = '__moshdeckShare';

const LOOPS = ['ForStatement', 'ForInStatement', 'ForOfStatement', 'WhileStatement', 'DoWhileStatement'];

function parseCode(code: string, file: string): Program {
  try {
    return parse(code, {
      ecmaVersion: 'latest',
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
      allowHashBang: false,
    });
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    const cause = message.replace(/ \(\d+:\d+\)$/, '');
    throw new InputError(`${file}${loc ? `, line ${loc.line}` : ''}: ${cause}.`, loc?.line);
  }
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesIn(part.type === 'Property' ? part.value : part));
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

/** Offers the top level's declarations to code that is run later, a line at a time. */
function sharing({ body }: Program): string {
  const offer = (name: string, fixed = false): string =>
    `${SHARE}("${name}",()=>${name}${fixed ? '' : `,${name}$=>${name}=${name}$`});`;
  return body
    .flatMap((node) => {
      if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') return offer(node.id.name);
      if (node.type !== 'VariableDeclaration') return [];
      return node.declarations
        .flatMap(({ id }) => namesIn(id))
        .map((name) => offer(name, node.kind === 'const'));
    })
    .join('');
}

let sites = 0;

function guarded(code: string, program: Program): string {
  const edits: [at: number, text: string][] = [];
  const guard = (): string => `${GUARD}(${sites++})`;
  const onLoop = ({ body }: { body: Node }): unknown =>
    edits.push([body.start, `{${guard()};`], [body.end, '}']);
  const nameOf = (node: Node): unknown => (node as { id?: { name?: string } }).id?.name;

  ancestor(program, {
    ...Object.fromEntries(LOOPS.map((type) => [type, onLoop])),
    // Recursion can run for ever without overflowing the stack: by branching, or through a promise.
    CallExpression({ callee, start, end }, _, above) {
      if (callee.type === 'Identifier' && above.some((node) => nameOf(node) === callee.name))
        edits.push([start, `${guard()}(`], [end, ')']);
    },
  });

  let [result, from] = ['', 0];
  // Inner nodes are visited first, so at one place their ends come first, and their starts have to come last.
  const order = (index: number): number => (index % 2 ? index - edits.length : edits.length - index);
  const sorted = edits.map(([at, text], index) => ({ at, text, order: order(index) }));
  for (const { at, text } of sorted.sort((a, b) => a.at - b.at || a.order - b.order)) {
    result += code.slice(from, at) + text;
    from = at;
  }
  return result + code.slice(from);
}

function rewritten(code: string, file: string, rewrite: (program: Program) => string): string {
  const program = parseCode(code, file);
  try {
    return rewrite(program);
  } catch (error) {
    // A chain of calls is parsed in a loop, but walked by recursion.
    if (error instanceof RangeError)
      throw new InputError(`${file}: The code is nested or chained too deeply.`);
    throw error;
  }
}

/** An expression that runs the sketch and gives a promise. Throws an `InputError` for bad syntax. */
export const instrumentSketch = (code: string, file: string): string =>
  rewritten(code, file, (program) => `(async()=>{${sharing(program)}${guarded(code, program)}\n})()`);

/** For a classic script, whose declarations are global as they stand. */
export const instrumentScript = (code: string, file: string): string =>
  rewritten(code, file, (program) => guarded(code, program));

export interface Guard {
  /** Gives the identity function, so that it can wrap a call. */
  check(site: number): <T>(value: T) => T;
  /** The code has let the engine have its turn. */
  rest(): void;
}

const PATIENCE_MS = 1500;
/** Reading the time costs more than most loop bodies do. */
const STRIDE = 64;

const identity = <T>(value: T): T => value;

export function createGuard(): Guard {
  const stopped = new Set<number>();
  let count = 0;
  let since: number | undefined;
  let overdue = false;
  const rest = (): void => void ([since, overdue] = [undefined, false]);

  return {
    rest,
    check(site) {
      if (++count % STRIDE === 0) {
        if (since === undefined) setTimeout(rest);
        since ??= performance.now();
        overdue = performance.now() - since > PATIENCE_MS;
      }
      // Every loop on the way out is stopped too, since one of them may catch the error and go round again.
      if (overdue) stopped.add(site);
      // For good, or a loop that runs on each frame would stall each frame.
      if (stopped.has(site)) throw new RangeError('A loop seemed endless, so it was stopped');
      return identity;
    },
  };
}
