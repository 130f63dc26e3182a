import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { boundName } from './bags.ts';
import type { DecodedState } from './decoded-state.ts';
import { readProperties, type Property, type SlotNames } from './properties.ts';

export const POSTBACK_LIST = '__ControlsRequirePostBackKey__';

export interface ControlStateEntry {
  /** The UniqueID; `#3` on Mono, which goes by position; or POSTBACK_LIST. */
  owner: string;
  node: number;
  bytes: number;
}

const GRID_SLOTS = [
  '',
  'EditIndex',
  'PageIndex',
  'SelectedIndex',
  'SortExpression',
  'SortDirection',
  'DataKeyNames',
  'DataKeys',
  'PageCount',
];
const CONTROL_STATE_SLOTS: SlotNames = { 10: GRID_SLOTS, 12: GRID_SLOTS };

export function controlStateEntries({ tree, layout }: DecodedState): ControlStateEntry[] {
  if (!tree || !layout || layout.controlState < 0) return [];
  const node = layout.controlState;
  if (tree.dialect === 'aspnet1') return [{ owner: POSTBACK_LIST, node, bytes: tree.size(node) }];
  if (tree.isDictionary(node)) {
    return tree.entries(node).map(([key, value]) => ({
      owner: boundName(String(tree.value(key))),
      node: value,
      bytes: tree.size(key) + tree.size(value),
    }));
  }
  return tree
    .children(tree.child(node, 0))
    .map((child, at) => ({ owner: `#${at}`, node: child, bytes: tree.size(child) }))
    .filter((entry) => tree.kind(entry.node) !== Kind.Null);
}

/** The state inside an entry's Pair(state, adapterState). */
export function controlStateNode(tree: Tree, entry: ControlStateEntry): number {
  const hasNoAdapter =
    tree.kind(entry.node) === Kind.Pair && tree.kind(tree.child(entry.node, 1)) === Kind.Null;
  return hasNoAdapter && tree.dialect === 'aspnet2' ? tree.child(entry.node, 0) : entry.node;
}

export function controlStateProperties(tree: Tree, entry: ControlStateEntry): Property[] {
  return readProperties(tree, controlStateNode(tree, entry), CONTROL_STATE_SLOTS);
}
