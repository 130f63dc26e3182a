import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { boundName } from './bags.ts';
import { kindsWithControlState } from './catalog/catalog.ts';
import type { DecodedState } from './decoded-state.ts';
import { readProperties, type Property, type SlotNames } from './properties.ts';
import { labelProperties, type LabelledProperty } from './property-labels.ts';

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
const MONO_SLOTS: SlotNames = {
  12: [
    '',
    'PageIndex',
    'SelectedIndex',
    'EditIndex',
    ...GRID_SLOTS.slice(4, 8),
    'OldValues',
    'PageCount',
  ],
};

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
  return readProperties(
    tree,
    controlStateNode(tree, entry),
    tree.dialect === 'mono' ? MONO_SLOTS : CONTROL_STATE_SLOTS,
  );
}

export function labelledControlState(tree: Tree, entry: ControlStateEntry): LabelledProperty[] {
  const node = controlStateNode(tree, entry);
  const [kind] = tree.kind(node) === Kind.Array ? kindsWithControlState(tree.childCount(node)) : [];
  return labelProperties(
    tree,
    node,
    controlStateProperties(tree, entry),
    tree.dialect === 'mono' ? undefined : kind?.controlState?.slots,
  );
}

const nodesByOwner = new WeakMap<DecodedState, Map<string, number>>();

/** The node of a control's control state, or NO_NODE. */
export function controlStateOf(state: DecodedState, uniqueId: string | undefined): number {
  let nodes = nodesByOwner.get(state);
  if (!nodes) {
    const entries = controlStateEntries(state);
    nodes = new Map(entries.map((entry) => [entry.owner, controlStateNode(state.tree!, entry)]));
    nodesByOwner.set(state, nodes);
  }
  return nodes.get(uniqueId ?? '') ?? NO_NODE;
}

/** The list of row keys in a grid's or a ListView's control state, or NO_NODE. */
export function dataKeysNode(tree: Tree, entry: ControlStateEntry): number {
  const node = controlStateNode(tree, entry);
  const [kind] = tree.kind(node) === Kind.Array ? kindsWithControlState(tree.childCount(node)) : [];
  const slot = kind?.controlState?.dataKeys;
  return slot === undefined ? NO_NODE : tree.child(node, slot);
}
