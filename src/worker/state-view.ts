import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { scalarPreview, typeLabel } from '../controls/preview.ts';
import { searchTree } from '../controls/search.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { clip, formatCount, plural } from '../lib/format.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import { copyText, sizeFact, tableHead } from './node-text.ts';
import { NONE, Outline, type Hierarchy, type Place } from './outline.ts';
import type { Detail, Row, TreeView } from './view-model.ts';

const SLOT_NAMES = ['First', 'Second', 'Third'];
/** Laying out more text than this would hold up the UI thread. */
const SHOWN_CHARS = 20_000;
const FIRST_ROWS = 24;

/** The raw tree: an item is a node. */
export class StateView implements TreeView {
  readonly outline: Outline;

  constructor(
    private readonly inspection: Inspection,
    private readonly tree: Tree,
  ) {
    this.outline = new Outline(treeHierarchy(tree));
    let rows = 1;
    for (const queue = tree.count > 0 ? [0] : []; queue.length > 0;) {
      const node = queue.shift()!;
      const children = tree.children(node);
      if (node > 0 && rows + children.length > FIRST_ROWS) continue;
      this.outline.expand(node);
      rows += children.length;
      if (rows < FIRST_ROWS) queue.push(...children);
    }
  }

  inherit(earlier: StateView): void {
    const children = new Map([[NONE, this.tree.count > 0 ? [0] : []]]);
    this.outline.inherit(earlier.outline, (_, parent, position) => {
      if (!children.has(parent)) children.set(parent, this.tree.children(parent));
      return children.get(parent)![position] ?? NONE;
    });
  }

  copyText(node: number): string {
    return copyText(this.tree, node);
  }

  row(place: Place): Row {
    const { tree } = this;
    const node = place.item;
    const text = scalarPreview(tree, node) || tree.unreadable(node) || this.containerText(node);
    return {
      ...place,
      label: this.label(place),
      type: tree.type(node) === 'Null' ? '' : typeLabel(tree, node),
      text,
      bytes: tree.size(node),
    };
  }

  detail(node: number): Detail {
    const { tree } = this;
    const value = tree.value(node)?.toString();
    const owner = this.inspection.state.controls?.ownerOf(node) ?? NONE;
    const facts = [
      ['Type', tree.qualifiedType(node)],
      ['Size', sizeFact(this.inspection.state, tree.size(node))],
      ['Payload', `${plural(tree.size(node), 'byte')} at offset ${formatCount(tree.offset(node))}`],
      ['Control', owner === NONE ? undefined : this.controlName(owner)],
      ['Not readable', tree.unreadable(node)],
    ].filter((fact): fact is [string, string] => fact[1] !== undefined);
    const omittedChars = (value?.length ?? 0) - SHOWN_CHARS;
    return {
      title: [tree.stored(node)?.name, typeLabel(tree, node)].filter(Boolean).join(': '),
      facts,
      identity: String(node),
      place: { offset: tree.offset(node), bytes: tree.size(node) },
      value: value?.slice(0, SHOWN_CHARS),
      omitted: omittedChars > 0 ? plural(omittedChars, 'more character') : undefined,
      table: tableHead(tree, node),
    };
  }

  search(query: string): number[] {
    return searchTree(this.tree, query);
  }

  private label({ item, parent, position }: Place): string {
    const { tree } = this;
    const kind = tree.kind(parent);
    const name = tree.stored(item)?.name;
    if (name !== undefined) return clip(name, 80);
    if (parent === NONE || kind === Kind.Binary) return '';
    if (tree.isDictionary(parent)) return position % 2 === 0 ? 'key' : 'value';
    return kind === Kind.Pair || kind === Kind.Triplet ? SLOT_NAMES[position] : String(position);
  }

  private containerText(node: number): string {
    const { tree } = this;
    const { controls, layout } = this.inspection.state;
    const owner = controls?.ownerOf(node) ?? NONE;
    if (controls?.nodes[owner] === node) return this.controlName(owner);
    if (node === layout?.controlState) return 'Control state';
    const kind = tree.kind(node);
    if (kind === Kind.Pair || kind === Kind.Triplet || kind === Kind.Binary) return '';
    return plural(tree.childCount(node) / (tree.isDictionary(node) ? 2 : 1), 'item');
  }

  private controlName(control: number): string {
    return titleOf(labelControl(this.inspection, control));
  }
}

function treeHierarchy({ count, ends }: Tree): Hierarchy {
  return {
    size: count,
    firstChild: (node) => ((node === NONE ? count : ends[node]) > node + 1 ? node + 1 : NONE),
    nextSibling: (node, parent) =>
      parent !== NONE && ends[node] < ends[parent] ? ends[node] : NONE,
    ancestors(node) {
      const path: number[] = [];
      for (let at = 0; at < node; at = ends[at] > node ? at + 1 : ends[at])
        if (ends[at] > node) path.push(at);
      return path;
    },
  };
}
