/** Where peers meet: it gives each a name of its own, tells all who is there, and passes on their calls. */
import { MAX_NAME_LENGTH, type FromPeer, type ToPeer } from '../../model/streams';

/** The way to a peer, whatever carries it. */
export interface Line {
  send(message: ToPeer): void;
  close(): void;
}

/** The way from a peer. */
export interface Seat {
  receive(message: FromPeer): void;
  leave(): void;
}

export interface Switchboard {
  seat(line: Line): Seat;
  setNetwork(open: boolean): void;
}

interface Member {
  readonly line: Line;
  readonly key: string;
  readonly name: string;
}

export function createSwitchboard(): Switchboard {
  const members = new Map<number, Member>();
  let lastId = 0;
  let network = false;

  function announce(): void {
    const all = [...members].map(([id, { name }]) => ({ id, name }));
    for (const [own, { line, name }] of members)
      line.send({ type: 'roster', name, others: all.filter(({ id }) => id !== own), network });
  }

  function freeName(wanted: string): string {
    const taken = new Set([...members.values()].map(({ name }) => name));
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted.slice(0, MAX_NAME_LENGTH - 3)} ${count}`;
    return name;
  }

  function greet(id: number, { line, key, name }: Member): void {
    members.delete(id);
    for (const [other, ghost] of members) if (ghost.key === key && members.delete(other)) ghost.line.close();
    members.set(id, { line, key, name: freeName(name) });
    announce();
  }

  return {
    seat(line) {
      const id = ++lastId;
      return {
        receive(message) {
          if (message.type === 'hello') greet(id, { ...message, line });
          else if (members.has(id)) members.get(message.peer)?.line.send({ ...message, peer: id });
        },
        leave: () => void (members.delete(id) && announce()),
      };
    },
    setNetwork(open) {
      network = open;
      announce();
    },
  };
}
