/** OSCQuery: the parameter table as JSON over HTTP, from which a controller can build its own layout. */
import { labelOf, type Param, type Value } from '../../model/params';
import { storedValue } from '../../model/state';
import type { Editor } from '../editor';
import type { Exchange } from '../server';
import type { Store } from '../store';

type Node = { FULL_PATH: string; CONTENTS?: Record<string, Node> } & Record<string, unknown>;

const ACCESS = { none: 0, write: 2, both: 3 };
const ATTRIBUTES = ['FULL_PATH', 'CONTENTS', 'TYPE', 'ACCESS', 'VALUE', 'RANGE', 'DESCRIPTION', 'CLIPMODE'];

function describe(param: Param, value: Value): Record<string, unknown> {
  const readable = (TYPE: string, shown = value) => ({ TYPE, ACCESS: ACCESS.both, VALUE: [shown] });
  switch (param.type) {
    case 'range':
      return {
        ...readable(param.integer ? 'i' : 'f'),
        RANGE: [{ MIN: param.min, MAX: param.max }],
        CLIPMODE: ['both'],
      };
    case 'toggle':
      return readable(value ? 'T' : 'F');
    case 'choice':
      return { ...readable('s'), RANGE: [{ VALS: param.options }] };
    case 'text':
      return readable('s');
    case 'color':
      return readable('r', `${value}ff`);
    case 'trigger':
      return { TYPE: 'I', ACCESS: ACCESS.write };
  }
}

const folder = (FULL_PATH: string): Node => ({
  FULL_PATH,
  ACCESS: ACCESS.none,
  CONTENTS: Object.create(null) as Record<string, Node>,
});

/** Gives false for a path that is not in the tree. */
export function createOscQuery(store: Store, editor: Editor): (exchange: Exchange) => boolean {
  function nodeAt(path: string): Node | undefined {
    const leaf = (address: string, param: Param): Node => ({
      FULL_PATH: address,
      DESCRIPTION: `${labelOf(address.split('/').at(-1)!, param)}: ${param.help}`,
      ...describe(param, storedValue(store.state, address) ?? param.initial),
    });
    const param = editor.table.get(path);
    if (param) return leaf(path, param);

    const root = folder(path || '/');
    const inside = [...editor.table].filter(([address]) => address.startsWith(`${path}/`));
    for (const [address, each] of inside) {
      const names = address.slice(path.length + 1).split('/');
      let parent = root;
      for (const name of names.slice(0, -1))
        parent = (parent.CONTENTS ??= {})[name] ??= folder(`${parent.FULL_PATH.replace(/\/$/, '')}/${name}`);
      (parent.CONTENTS ??= {})[names.at(-1)!] = leaf(address, each);
    }
    return inside.length > 0 ? root : undefined;
  }

  return ({ request, response, url }) => {
    const json = (body: unknown): boolean =>
      Boolean(
        response
          .writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' })
          .end(JSON.stringify(body)),
      );
    const asked = [...url.searchParams.keys()].find((key) => key !== 'token');
    if (asked === 'HOST_INFO') {
      const { port } = store.state.status.osc;
      return json({
        NAME: 'Moshdeck',
        EXTENSIONS: Object.fromEntries(ATTRIBUTES.slice(3).map((name) => [name, true])),
        ...(port !== null && { OSC_IP: request.socket.localAddress, OSC_PORT: port, OSC_TRANSPORT: 'UDP' }),
      });
    }
    const node = nodeAt(url.pathname.replace(/\/$/, ''));
    if (!node) return false;
    if (asked === undefined) return json(node);
    if (asked in node && ATTRIBUTES.includes(asked)) return json({ [asked]: node[asked] });
    return Boolean(response.writeHead(ATTRIBUTES.includes(asked) ? 204 : 400).end());
  };
}
