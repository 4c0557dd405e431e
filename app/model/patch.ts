/** One difference between two JSON trees. With no value, the key is removed. */
export interface Patch {
  readonly path: readonly string[];
  readonly value?: unknown;
}

type Tree = Readonly<Record<string, unknown>>;

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Branches that both trees share are skipped unread, so a small change to a large state is cheap. */
export function diff(before: unknown, after: unknown, path: readonly string[] = []): Patch[] {
  if (before === after) return [];
  if (isTree(before) && isTree(after)) {
    const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
    return [...keys].flatMap((key) => diff(before[key], after[key], [...path, key]));
  }
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  return [after === undefined ? { path } : { path, value: after }];
}

/** Returns a new tree that shares every untouched branch with the old one. */
export function applyPatches<T>(tree: T, patches: readonly Patch[]): T {
  // Each branch is copied once. A copy for each patch would stop the picture for seconds when a folder fills the grid.
  const copies = new Set<unknown>();

  function put(branch: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
    if (key === undefined) return value;
    const copy = (copies.has(branch) ? branch : { ...(branch as Tree) }) as Record<string, unknown>;
    copies.add(copy);
    const replaced = put(copy[key], rest, value);
    delete copy[key];
    // Assigning would give a key named __proto__ its special meaning.
    const property = { value: replaced, enumerable: true, writable: true, configurable: true };
    return replaced === undefined ? copy : Object.defineProperty(copy, key, property);
  }

  return patches.reduce<unknown>((patched, { path, value }) => put(patched, path, value), tree) as T;
}
