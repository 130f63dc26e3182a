import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { bagEntries, boundName, isStringArray, listItems } from './bags.ts';
import type { ControlTable } from './control-table.ts';

export interface Property {
  /** A bag's key, or a place such as `Columns[0][2].HeaderText` where the state has no names. */
  name: string;
  node: number;
  bytes: number;
  /** The key that a bag holds it under. */
  bagKey?: string;
}

/** Names for the slots of a control's outermost array, by the array's length. */
export type SlotNames = Readonly<Record<number, readonly string[]>>;

const SELECTION = 'SelectedIndices';
const LIST_SLOTS = ['', 'Items', SELECTION];
const GRID_SLOTS = ['', 'Columns'];
const VIEW_STATE_SLOTS: SlotNames = { 13: GRID_SLOTS, 17: GRID_SLOTS };

export function controlProperties(controls: ControlTable, control: number): Property[] {
  const { tree } = controls;
  const [own, adapter] = controls.savedNodes(control);
  const properties = readProperties(tree, own);
  return tree.kind(adapter) === Kind.Null
    ? properties
    : properties.concat(readProperties(tree, adapter, {}, 'Adapter'));
}

/** Flattens any saved shape into names and values. */
export function readProperties(
  tree: Tree,
  root: number,
  slotNames = VIEW_STATE_SLOTS,
  rootName = '',
): Property[] {
  const properties: Property[] = [];
  const visit = (node: number, name: string): void => {
    const kind = tree.kind(node);
    if (kind === Kind.Null) return;
    const bag = bagEntries(tree, node);
    if (bag) {
      for (const [key, value] of bag) {
        const bagKey = boundName(tree.text(key)!);
        properties.push({
          name: (name && `${name}.`) + bagKey,
          bagKey,
          node: value,
          bytes: tree.size(key) + tree.size(value),
        });
      }
    } else if (isOneValue(tree, node, node === root)) {
      // A grid saves empty lists for columns that are all in the markup. An empty selection means something.
      const isEmptyList = kind >= Kind.Array && kind <= Kind.Hashtable && !tree.hasChildren(node);
      if (!isEmptyList || name === SELECTION)
        properties.push({ name: name || 'Value', node, bytes: tree.size(node) });
    } else {
      const slots = tree.children(node);
      const names = name === '' ? topSlotNames(tree, node, slots, slotNames) : [];
      slots.forEach((slot, at) => visit(slot, names[at] ?? `${name}[${at}]`));
    }
  };
  visit(root, rootName);
  return properties;
}

function isOneValue(tree: Tree, node: number, isRoot: boolean): boolean {
  const kind = tree.kind(node);
  if (kind < Kind.Pair || kind > Kind.ArrayList || listItems(tree, node)) return true;
  if (kind === Kind.Array) return !isRoot && tree.typeName(node) !== 'System.Object';
  // A list of plain values reads best whole.
  return kind === Kind.ArrayList && tree.ends[node] - node - 1 === tree.childCount(node);
}

/** A control saves its base class's state first, so slot 0 adds nothing to a name. */
function topSlotNames(
  tree: Tree,
  node: number,
  slots: number[],
  slotNames: SlotNames,
): readonly string[] {
  if (isStringArray(tree, node)) return slots.slice(0, 1000).map((_, at) => `Text[${at}]`);
  const kind = tree.kind(node);
  if (kind === Kind.ArrayList) return [];
  if (kind === Kind.Array) return slotNames[slots.length] ?? [''];
  if (slots.length > 1 && listItems(tree, slots[1])) return LIST_SLOTS;
  if (kind === Kind.Pair && slots.length > 1 && bagEntries(tree, slots[1]))
    return ['', 'Attributes'];
  if (
    kind === Kind.Triplet &&
    tree.kind(slots[2] ?? -1) === Kind.ArrayList &&
    !bagEntries(tree, slots[2])
  )
    return LIST_SLOTS;
  return [''];
}
