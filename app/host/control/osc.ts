/** What an OSC message does, however it arrived. It sets parameters, and never names a file or carries code. */
import type { Input } from '../../model/control/binding';
import { isPattern, patternMatcher } from '../../model/control/osc-pattern';
import type { Gesture } from '../../model/control/response';
import { fromNumber, scaleOf, toHex } from '../../model/control/scale';
import { InputError, messageOf } from '../../model/errors';
import { describeValues, fitValue, readValue, type Param, type Value } from '../../model/params';
import type { ParamTable } from '../../model/table';
import type { Editor } from '../editor';
import type { Store } from '../store';
import { brief, type Desk } from './desk';
import { isListenedTo, passOn } from './hands';
import type { Monitor } from './monitor';
import { decodePacket, type OscMessage } from './osc-codec';
import type { Pending } from './pending';
import { fromVizcore, type VizcoreActions } from './vizcore';

export interface OscOptions extends VizcoreActions {
  readonly store: Store;
  readonly editor: Editor;
  readonly desk: Desk;
  readonly pending: Pending;
  readonly monitor: Monitor;
}

/** `local` senders share our clock, so the times in their bundles can be trusted. */
export type OscReceiver = (packet: Buffer, from: string, local: boolean) => void;

const MAX_WAIT_MS = 60_000;
const MAX_WAITING = 10_000;
const MAX_PATTERNS = 256;

export function createOscReceiver(options: OscOptions): OscReceiver {
  const { store, editor, desk, pending, monitor } = options;
  let matches: { table: ParamTable; byPattern: Map<string, string[]> } | undefined;
  let waiting = 0;

  function addressesFor(address: string): string[] {
    const { table } = editor;
    if (table.has(address)) return [address];
    if (!isPattern(address)) return [];
    if (matches?.table !== table || matches.byPattern.size > MAX_PATTERNS)
      matches = { table, byPattern: new Map() };
    if (!matches.byPattern.has(address))
      matches.byPattern.set(address, [...table.keys()].filter(patternMatcher(address)));
    return matches.byPattern.get(address)!;
  }

  /** Says what came of it. */
  function set(address: string, message: OscMessage): { result: string; fault: boolean } {
    try {
      const param = editor.table.get(address)!;
      const { value, clamped } = valueFor(address, param, message, pending.get(address) ?? param.initial);
      // A pad's release must not take the place of its press.
      if (param.type !== 'trigger' || value) pending.set(address, value);
      return { result: `${clamped ? 'Clamped: ' : ''}${address} = ${brief(value)}`, fault: clamped };
    } catch (error) {
      return { result: `Dropped: ${messageOf(error)}`, fault: true };
    }
  }

  function handle(sent: OscMessage, from: string): void {
    const log = (result: string, fault = false): void =>
      monitor.log(
        { from, what: `OSC ${sent.address}`, value: sent.args.slice(0, 8).map(String).join(' '), result },
        fault,
      );
    try {
      if (sent.args.some((arg) => typeof arg === 'number' && !Number.isFinite(arg)))
        throw new InputError('it is not a number.');
      if (isListenedTo(store))
        passOn(store, {
          kind: 'osc',
          address: sent.address,
          numbers: sent.args.slice(0, 64).map((arg) => (typeof arg === 'string' ? 0 : Number(arg) || 0)),
        });
      const isBound =
        store.state.show.bindings.length > 0 && gesturesOf(sent).some(({ input }) => desk.isBound(input));
      const messages = isBound ? [] : (fromVizcore(sent, options) ?? [sent]);
      const outcomes = messages.flatMap((message) =>
        addressesFor(message.address).map((address) => set(address, message)),
      );
      if (outcomes.length > 0) {
        const { result, fault } = outcomes.find((outcome) => outcome.fault) ?? outcomes[0]!;
        log(outcomes.length > 1 ? `${result}, and ${outcomes.length - 1} more` : result, fault);
      } else if (!isBound && messages[0] !== sent) log('Done');
      else if (sent.address.length > 200) log('Dropped: the address is too long to bind.', true);
      else desk.play(from, gesturesOf(sent));
    } catch (error) {
      log(`Dropped: ${messageOf(error)}`, true);
    }
  }

  return (packet, from, local) => {
    try {
      for (const message of decodePacket(packet)) {
        const wait = local && message.due ? message.due - Date.now() : 0;
        if (wait <= 0) handle(message, from);
        else if (wait > MAX_WAIT_MS || waiting >= MAX_WAITING)
          throw new InputError('Its time is too far ahead.');
        else {
          waiting++;
          setTimeout(() => (waiting--, handle(message, from)), wait).unref();
        }
      }
    } catch (error) {
      monitor.log({ from, what: 'Dropped', value: `${packet.length} bytes`, result: messageOf(error) }, true);
    }
  };
}

/** One for each number. A message with none is a press. */
function gesturesOf({ address, types, args }: OscMessage): Gesture[] {
  const input = (argument: number): Input => ({
    kind: 'osc',
    address,
    argument,
    low: 0,
    high: 1,
    divisor: 1,
  });
  const gestures = args
    .slice(0, 64)
    .flatMap((arg, index) =>
      typeof arg === 'number' || typeof arg === 'boolean'
        ? { level: Number(arg), whole: 'ih'.includes(types[index]!) }
        : [],
    )
    .map((reading, index) => ({ ...reading, input: input(index) }));
  return gestures.length > 0 ? gestures : [{ input: input(0), level: 1, momentary: true }];
}

/** Numbers are in the parameter's own units. For a choice, a number is a place in its list. */
function valueFor(
  address: string,
  param: Param,
  { types, args }: OscMessage,
  current: Value,
): { value: Value; clamped: boolean } {
  const [first] = args;
  const exactly = (value: Value) => ({ value, clamped: false });
  if (first === undefined && (param.type === 'trigger' || param.type === 'toggle'))
    return exactly(param.type === 'trigger' || !current);
  if (param.type === 'color' && /^(f{3}|d{3}|i{3})/.test(types))
    return exactly(toHex(args.slice(0, 3).map((level) => Number(level) / (types[0] === 'i' ? 255 : 1))));

  const read = typeof first === 'string' ? readValue(address, param, first) : first;
  if (typeof first === 'string' && typeof read !== 'number') return exactly(read as Value);
  if ((typeof read !== 'number' && typeof read !== 'boolean') || param.type === 'color')
    throw new InputError(`${address} must be ${describeValues(param)}.`);
  const number = Number(read);
  if (param.type === 'trigger') return exactly(number > 0);
  if (param.type === 'toggle') return exactly(number >= 0.5);
  const { min, max } = scaleOf(param);
  return { value: fitValue(param, fromNumber(param, number)), clamped: number < min || number > max };
}
