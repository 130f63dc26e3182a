import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { clip } from '../lib/format.ts';
import { bagEntries, listItems } from './bags.ts';
import type { SlotLabels } from './catalog/kind.ts';
import { keyLabel, meaningOf } from './catalog/meanings.ts';
import { collectionAt, isNodeList } from './collections.ts';
import type { Property } from './properties.ts';

// Puts a developer's words beside the places and keys that the state has.

export interface LabelledProperty extends Property {
  /** `Nodes[0].Nodes[2].Text` for `[8][1][1][3].Text`. Absent where the name says the same. */
  label?: string;
  /** `MultiLine` for 1. */
  meaning?: string;
}

const MAX_LABEL_CHARS = 300;

/** `root` is the node that the properties were read from. */
export function labelProperties(
  tree: Tree,
  root: number,
  properties: Property[],
  slots: SlotLabels = {},
): LabelledProperty[] {
  const isAllInOneBag = properties.every(({ name, bagKey }) => name === bagKey);
  const places = isAllInOneBag ? undefined : placeLabels(tree, root, slots);
  return properties.map((property) => {
    const { name, node, bagKey } = property;
    const place = places?.get(node) ?? '';
    const label = bagKey === undefined ? place || plainLabel(name) : join(place, keyLabel(bagKey));
    return {
      ...property,
      label: label === name ? undefined : clip(label, MAX_LABEL_CHARS),
      meaning: meaningOf(tree, node, bagKey ?? place),
    };
  });
}

const join = (outer: string, inner: string): string => (outer ? `${outer}.${inner}` : inner);

/** A value in a slot that nobody has documented. */
const plainLabel = (name: string): string => (name.startsWith('[') ? 'Unnamed value' : name);

/** For each value, the name of the list item or slot that it lies in. */
function placeLabels(tree: Tree, root: number, slots: SlotLabels): Map<number, string> {
  const labels = new Map<number, string>();
  const visitAll = (nodes: number[], labelAt: (at: number) => string): void =>
    nodes.forEach((node, at) => visit(node, labelAt(at)));
  /** `path` is given for as long as `slots` may have a name for it. */
  const visit = (node: number, outer: string, path?: string): void => {
    const named = path === undefined ? undefined : slots[path];
    const label = (named?.replace('[]', '') ?? outer).slice(0, MAX_LABEL_CHARS);
    labels.set(node, label);
    if (!tree.hasChildren(node) || tree.kind(node) === Kind.Binary || listItems(tree, node)) return;
    const bag = bagEntries(tree, node);
    if (bag) return bag.forEach(([, value]) => labels.set(value, label));
    const children = tree.children(node);
    // An item's own items go by the same word as its list.
    const list = named ? label : join(label, /(\w+)\[\d+\]$/.exec(label)?.[1] ?? 'Items');
    const collection = collectionAt(tree, node);
    if (named?.endsWith('[]')) visitAll(children, (at) => `${label}[${at}]`);
    else if (collection) {
      const name = label.endsWith(']') || !label ? list : label;
      const positions = tree.children(collection.positions ?? NO_NODE);
      for (let inner = node + 1; inner < tree.ends[node]; inner++)
        labels.set(inner, `${name} (${inner < collection.states ? 'positions' : 'classes'})`);
      visitAll(
        tree.children(collection.states),
        (at) => `${name}[${Number(tree.value(positions[at] ?? NO_NODE) ?? at)}]`,
      );
    } else if (isNodeList(tree, node))
      visitAll(children, (at) => (at === 0 ? `${list} (edits)` : `${list}[${at - 1}]`));
    else
      children.forEach((child, at) => {
        const isAttributes = at === 1 && isWebState(tree, node);
        const inner = path === undefined || path.length > 8 ? undefined : path && `${path}/`;
        visit(
          child,
          isAttributes ? join(label, 'Attributes') : label,
          inner === undefined ? inner : inner + at,
        );
      });
  };
  visit(root, '', '');
  return labels;
}

/** Pair(bag, attributes), where either may be missing. */
function isWebState(tree: Tree, node: number): boolean {
  const isBag = (each: number): boolean =>
    tree.kind(each) === Kind.Null || !!bagEntries(tree, each);
  return tree.kind(node) === Kind.Pair && tree.children(node).every(isBag);
}
