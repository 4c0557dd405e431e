/** The passes of an ISF file, and the buffers that they draw. */
import { InputError } from '../../../../app/model/errors';
import { evaluate } from '../../arithmetic';
import type { Control } from '../../controls';
import type { Buffer, Inputs } from '../../description';
import { fieldsOf, listOf, numberFrom, textOf, type Fields } from '../../json';
import { tokenize } from '../../tokens';

const MAX_PASSES = 64;
const MAX_BUFFERS = 2 * MAX_PASSES;

type Controls = ReadonlyMap<string, Control>;

/** An expression such as "floor($WIDTH / $blur)", over the picture's size and the inputs. */
function sideOf(
  written: unknown,
  side: 'width' | 'height',
  controls: Controls,
  path: string,
): (inputs: Inputs) => number {
  const tokens = tokenize(textOf(written)).filter(({ text }) => text !== '$');
  if (tokens.length === 0) return ({ size }) => size[side];
  try {
    evaluate(tokens, (name) => (name === 'WIDTH' || name === 'HEIGHT' || controls.has(name) ? 1 : undefined));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `The ${side} of a pass, "${textOf(written)}", is no sum of $WIDTH, $HEIGHT and inputs.`,
      1,
      path,
    );
  }
  return (inputs) => {
    const value = evaluate(tokens, (name) => {
      if (name === 'WIDTH' || name === 'HEIGHT') return inputs.size[name === 'WIDTH' ? 'width' : 'height'];
      return Number(controls.get(name)!.value(inputs));
    });
    return Number.isFinite(value) ? Math.max(1, Math.floor(value)) : inputs.size[side];
  };
}

export interface Plan {
  /** One for each pass. */
  readonly targets: readonly (string | undefined)[];
  readonly buffers: Readonly<Record<string, Buffer>>;
}

/** The runner keeps every buffer from frame to frame, so PERSISTENT asks for nothing more. */
export function planOf(header: Fields, controls: Controls, path: string): Plan {
  const passes = listOf(header.PASSES).map(fieldsOf);
  if (passes.length > MAX_PASSES)
    throw new InputError(`An ISF file may have ${MAX_PASSES} passes at most.`, 1, path);

  // ISF 1 lists its persistent buffers apart, by name or with their settings.
  const old = header.PERSISTENT_BUFFERS;
  const settings = new Map<string, Fields>([
    ...listOf(old).map((name) => [textOf(name), {}] as const),
    ...Object.entries(fieldsOf(old)).map(([name, fields]) => [name, fieldsOf(fields)] as const),
  ]);
  const targets = passes.map((pass) => {
    const name = textOf(pass.TARGET) || undefined;
    if (name) settings.set(name, { ...settings.get(name), ...pass });
    return name;
  });

  if (settings.size > MAX_BUFFERS)
    throw new InputError(`An ISF file may have ${MAX_BUFFERS} buffers at most.`, 1, path);

  const buffers = [...settings].map(([name, { FLOAT, WIDTH, HEIGHT }]): [string, Buffer] => {
    const [width, height] = [
      sideOf(WIDTH, 'width', controls, path),
      sideOf(HEIGHT, 'height', controls, path),
    ];
    const size = (inputs: Inputs) => ({ width: width(inputs), height: height(inputs) });
    return [name, { format: numberFrom(FLOAT) ? 'float' : 'byte', size }];
  });
  return { targets: targets.length > 0 ? targets : [undefined], buffers: Object.fromEntries(buffers) };
}
