import { Kind } from '../codec/value.ts';
import { controlStateEntries, type ControlStateEntry } from '../controls/control-state.ts';
import type { ControlTable } from '../controls/control-table.ts';
import { controlProperties } from '../controls/properties.ts';
import { searchTree } from '../controls/search.ts';
import { heaviestControls } from '../findings/heaviest.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { leadingControl } from '../inspection/summary.ts';
import { countBelow } from '../lib/sorted.ts';
import { sourceText } from '../model/declaration.ts';
import { labelControl } from '../naming/label.ts';
import { controlDetail, controlStateDetail } from './control-details.ts';
import { LinkedHierarchy } from './linked-hierarchy.ts';
import { copyText } from './node-text.ts';
import { NONE, Outline, type Place } from './outline.ts';
import type { Detail, Row, TreeView } from './view-model.ts';

export type SortColumn = 'order' | 'bytes' | 'ownBytes';

const OPENED_HEAVIEST = 5;

/** Items are the controls, then the group of control state, then its entries. */
export class ControlsView implements TreeView {
  readonly outline: Outline;
  readonly hierarchy: LinkedHierarchy;
  /** The item that the treemap is zoomed in on. */
  zoom = NONE;
  private readonly entries: ControlStateEntry[];
  private sorting: [SortColumn, boolean] = ['bytes', true];

  constructor(
    private readonly inspection: Inspection,
    private readonly controls: ControlTable,
  ) {
    const { count, parents } = controls;
    this.entries = controlStateEntries(inspection.state);
    this.hierarchy = new LinkedHierarchy(count + 1 + this.entries.length, () => 0);
    const shownAs = new Int32Array(count);
    for (let control = 0; control < count; control++) {
      const parent = shownAs[parents[control]] ?? NONE;
      shownAs[control] = this.isFolded(control) ? parent : control;
      if (shownAs[control] === control) this.hierarchy.add(control, parent);
    }
    if (this.entries.length > 0) this.hierarchy.add(count, NONE);
    this.entries.forEach((_, at) => this.hierarchy.add(count + 1 + at, count));
    this.sort(...this.sorting);
    this.outline = new Outline(this.hierarchy);
    for (const { control } of heaviestControls(inspection, OPENED_HEAVIEST))
      this.outline.expand(shownAs[Math.max(0, parents[control])]);
    if (this.entries.length <= OPENED_HEAVIEST) this.outline.expand(count);
    if (count > 0) this.outline.preselect(this.itemOf(leadingControl(inspection)));
  }

  inherit(earlier: ControlsView): void {
    this.sort(...earlier.sorting);
    const [olds, news] = [earlier.controls, this.controls];
    const byKey = new Map<number, Map<string | number, number>>();
    const counterpart = (old: number): number => {
      const parent = old === 0 ? NONE : counterpart(olds.parents[old]);
      if (parent === NONE) return old === 0 && news.count > 0 ? 0 : NONE;
      if (!byKey.has(parent))
        byKey.set(parent, new Map(news.children(parent).map((child) => [news.key(child), child])));
      return byKey.get(parent)!.get(olds.key(old)) ?? NONE;
    };
    const entryItems = new Map(this.entries.map(({ owner }, at) => [owner, news.count + 1 + at]));
    const ownItem = (item: number): number => {
      if (item === olds.count) return this.entries.length > 0 ? news.count : NONE;
      if (item > olds.count) return entryItems.get(earlier.entry(item)!.owner) ?? NONE;
      const control = counterpart(item);
      return control === NONE ? NONE : this.itemOf(control);
    };
    this.zoom = earlier.zoom === NONE ? NONE : ownItem(earlier.zoom);
    this.outline.inherit(earlier.outline, (item) => {
      const control = item < olds.count ? counterpart(item) : NONE;
      if (control === NONE) return ownItem(item);
      // A container that has got its name since was folded away then, and must not hide what it holds.
      for (
        let outer = olds.parents[item], own = news.parents[control];
        outer > 0 && earlier.isFolded(outer);
        outer = olds.parents[outer], own = news.parents[own]
      )
        this.outline.open(own);
      return this.itemOf(control);
    });
  }

  copyText(item: number): string {
    const { controls } = this;
    const properties =
      item < controls.count && controls.ends[item] === item + 1
        ? controlProperties(controls, item)
        : [];
    return copyText(controls.tree, properties.length === 1 ? properties[0].node : this.node(item));
  }

  sort(column: SortColumn, descending: boolean): void {
    this.sorting = [column, descending];
    const weigh = (item: number): number => (column === 'order' ? item : this[column](item));
    this.hierarchy.sortBy(
      (first, second) => (weigh(first) - weigh(second)) * (descending ? -1 : 1),
    );
  }

  /** The item that shows a control. A folded container is shown by the item of its only child. */
  itemOf(control: number): number {
    let item = control;
    while (this.isFolded(item)) item++;
    return item;
  }

  row(place: Place): Row {
    return { ...place, ...this.describe(place.item) };
  }

  describe(item: number): Omit<Row, keyof Place> {
    const sizes = { bytes: this.bytes(item), ownBytes: this.ownBytes(item) };
    if (item >= this.controls.count)
      return {
        ...sizes,
        label: this.entry(item)?.owner ?? 'Control state',
        type: '',
        text: '',
        isNamed: true,
      };
    const {
      kind = '',
      name,
      snippet,
      isNamed,
      isLikely,
      source,
    } = labelControl(this.inspection, item);
    return {
      ...sizes,
      label: name,
      type: kind,
      text: [source && isNamed && sourceText(source), snippet].filter(Boolean).join(' · '),
      isNamed,
      isLikely,
      locator: this.inspection.names.identity(item).locator,
    };
  }

  detail(item: number): Detail {
    return item < this.controls.count
      ? controlDetail(this.inspection, item, this.entries)
      : controlStateDetail(this.inspection.state, this.entry(item));
  }

  search(query: string): number[] {
    const {
      controls,
      entries,
      inspection: { names, state },
    } = this;
    const wanted = query.toLowerCase();
    const isMatch = new Uint8Array(this.hierarchy.size);
    const entryNodes = entries.map(({ node }) => controls.tree.ends[node]);
    for (const node of searchTree(controls.tree, query)) {
      const owner = controls.ownerOf(node);
      if (owner >= 0) isMatch[this.itemOf(owner)] = 1;
      else if (
        entries.length > 0 &&
        node >= state.layout!.controlState &&
        node < entryNodes.at(-1)!
      )
        isMatch[controls.count + 1 + countBelow(entryNodes, node + 1)] = 1;
    }
    const { texts, kinds, markupIds, uniqueIds, ids } = names.columns;
    const isTextMatch = texts.map((text) => wanted !== '' && text.toLowerCase().includes(wanted));
    const items: number[] = [];
    for (let item = 0; item < isMatch.length; item++) {
      const isNameMatch =
        isTextMatch[kinds[item]] ||
        isTextMatch[markupIds[item]] ||
        isTextMatch[uniqueIds[item]] ||
        (isTextMatch[ids[item]] && names.isNamed(item));
      if (isMatch[item] || (isNameMatch && !this.isFolded(item))) items.push(item);
    }
    return items;
  }

  /** A nameless container around one child, with nothing saved of its own, would only add a level. */
  private isFolded(control: number): boolean {
    const { controls } = this;
    const hasOneChild =
      control > 0 &&
      control + 1 < controls.ends[control] &&
      controls.ends[control + 1] === controls.ends[control];
    const { names } = this.inspection;
    return (
      hasOneChild &&
      !names.isNamed(control) &&
      !names.kind(control) &&
      controls.savedNodes(control).every((node) => controls.tree.kind(node) === Kind.Null)
    );
  }

  private entry(item: number): ControlStateEntry | undefined {
    return this.entries[item - this.controls.count - 1];
  }

  private node(item: number): number {
    return (
      this.controls.nodes[item] ??
      this.entry(item)?.node ??
      this.inspection.state.layout!.controlState
    );
  }

  bytes(item: number): number {
    return this.entry(item)?.bytes ?? this.controls.tree.size(this.node(item));
  }

  private ownBytes(item: number): number {
    return this.controls.ownBytes[item] ?? this.entry(item)?.bytes ?? 0;
  }
}
