/** The host's state as signals, and the way to send it commands. */
import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import type { MonitorLine } from '../../app/model/control/monitor';
import type { DesktopBridge } from '../../app/model/desktop-bridge';
import type { Value } from '../../app/model/params';
import type { Command, Meters } from '../../app/model/protocol';
import type { State } from '../../app/model/state';
import { cachedTable } from '../../app/model/table';
import { catalog } from '../../shaders/catalog';
import { connect, type LinkStatus } from '../link';
import { decodeNewest } from '../screen';

export const desktop = (window as { desktop?: DesktopBridge<File> }).desktop;

/** A phone or another machine, which has paired. */
export const isRemote = !['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname);

const state = signal<State | undefined>(undefined);
export const ready = computed(() => state.value !== undefined);

/** Only for use once `ready`. A component that reads one is redrawn only when that part changes. */
export const select = <T>(pick: (state: State) => T): ReadonlySignal<T> => computed(() => pick(state.value!));
export const sources = select(({ show }) => show.sources);
export const chains = select(({ show }) => show.chains);
export const settings = select((all) => all.settings);
const showValues = select(({ show }) => show.values);
export const values = computed(() => ({ ...showValues.value, ...settings.value.values }));
export const showName = select(({ show }) => show.name);
export const bindings = select(({ show }) => show.bindings);
export const modulators = select(({ show }) => show.modulators);
export const locks = select(({ show }) => show.locks);
export const learning = select((all) => all.status.learning);
const tableOf = cachedTable(catalog);
export const table = select(({ show, settings: { outputs }, status: { declared } }) =>
  tableOf(show, outputs, declared),
);
export const declarations = select((all) => all.status.declared);
export const status = select((all) => all.status);

export const linkStatus = signal<LinkStatus>('lost');
export const meters = signal<Meters | undefined>(undefined);
export const monitor = signal<readonly MonitorLine[]>([]);
export const pairingUrls = signal<readonly string[]>([]);
export const preview = signal<ImageBitmap | undefined>(undefined);
/** Set when this tab is the one to run the engine. */
export const engineUrl = signal<string | undefined>(undefined);
/** Why the last command was turned down. */
export const refusal = signal<string | undefined>(undefined);

const link = connect<Command>({
  state: (next) =>
    batch(() => {
      state.value = next;
      if (!next.status.engine) meters.value = undefined;
    }),
  status: (next) => void (linkStatus.value = next),
  message(message) {
    if (message.type === 'meters') meters.value = message.meters;
    if (message.type === 'monitor') monitor.value = message.lines;
    if (message.type === 'pairing') pairingUrls.value = message.urls;
    if (message.type === 'host-engine') engineUrl.value = message.url;
    if (message.type === 'refused') refusal.value = message.reason;
  },
  binary: decodeNewest((image) => {
    const before = preview.value;
    preview.value = image;
    before?.close();
  }),
});

export const send = link.send;

export const set = (address: string, value: Value): void => send({ type: 'set', address, value });
