/**
 * Preact keeps the first tree that a component drew for as long as its parent is not redrawn. A child that skips a
 * redraw is shared between two trees and points to the newer, so that first tree holds on to every later one: 7 MB a
 * minute under a VJ who changes presets. Emptying each tree once it has been replaced cuts the chain.
 */
import { options, type Component, type VNode } from 'preact';

/** The names under which Preact publishes a node's component and children to its add-ons. */
type DrawnNode = VNode & { __c?: Component | null; __k?: unknown };

export function dropStaleTrees(): void {
  const newest = new WeakMap<Component, DrawnNode>();
  const stale: DrawnNode[] = [];
  function empty(): void {
    for (const node of stale.splice(0)) node.__k = null;
  }

  const { diffed } = options;
  options.diffed = (node: DrawnNode) => {
    diffed?.(node);
    if (!node.__c) return;
    const before = newest.get(node.__c);
    newest.set(node.__c, node);
    // The redraw that is under way still reads the old tree.
    if (before && before !== node && stale.push(before) === 1) queueMicrotask(empty);
  };
}
