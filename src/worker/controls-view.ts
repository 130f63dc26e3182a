import {
  controlStateEntries,
  controlStateProperties,
  type ControlStateEntry,
} from '../analysis/control-state.ts';
import type { ControlTable } from '../analysis/controls.ts';
import { labelControl } from '../analysis/describe.ts';
import { plural } from '../analysis/format.ts';
import { heaviestControls } from '../analysis/heaviest.ts';
import type { Inspection } from '../analysis/inspection.ts';
import { controlProperties } from '../analysis/properties.ts';
import { searchTree } from '../analysis/search.ts';
import { LinkedShape } from './linked-shape.ts';
import { NONE, Outline, type Place } from './outline.ts';
import { propertyDetails } from './property-details.ts';
import type { Detail, Row, TreeView } from './view-model.ts';

export type SortColumn = 'order' | 'bytes' | 'ownBytes';

/** Items are the controls, then the group of control state, then its entries. */
export class ControlsView implements TreeView {
  readonly outline: Outline;
  private readonly shape: LinkedShape;
  private readonly entries: ControlStateEntry[];

  constructor(
    private readonly inspection: Inspection,
    private readonly controls: ControlTable,
  ) {
    const { count } = controls;
    this.entries = controlStateEntries(inspection.state);
    this.shape = new LinkedShape(count + 1 + this.entries.length, () => 0);
    for (let control = 0; control < count; control++)
      this.shape.add(control, controls.parents[control]);
    if (this.entries.length > 0) this.shape.add(count, NONE);
    this.entries.forEach((_, at) => this.shape.add(count + 1 + at, count));
    this.sort('bytes', true);
    this.outline = new Outline(this.shape);
    for (const { control } of heaviestControls(controls, 5))
      this.outline.expand(Math.max(0, controls.parents[control]));
    this.outline.expand(count);
  }

  sort(column: SortColumn, descending: boolean): void {
    const weigh = (item: number): number => (column === 'order' ? item : this[column](item));
    this.shape.sortBy((first, second) => (weigh(first) - weigh(second)) * (descending ? -1 : 1));
  }

  row(place: Place): Row {
    const { item } = place;
    const sizes = { bytes: this.bytes(item), ownBytes: this.ownBytes(item) };
    if (item >= this.controls.count)
      return {
        ...place,
        ...sizes,
        label: this.entry(item)?.key ?? 'Control state',
        type: '',
        text: '',
      };
    const { kind = '', name, snippet } = labelControl(this.inspection, item);
    return { ...place, ...sizes, label: name, type: kind, text: snippet };
  }

  detail(item: number): Detail {
    const { controls } = this;
    const { tree } = controls;
    const entry = this.entry(item);
    const node = this.node(item);
    const properties = entry
      ? controlStateProperties(tree, entry)
      : item < controls.count
        ? controlProperties(controls, item)
        : [];
    const title =
      item < controls.count
        ? labelControl(this.inspection, item).name
        : (entry?.key ?? 'Control state');
    return {
      title,
      facts: [['Size', plural(this.bytes(item), 'byte')]],
      node,
      offset: tree.offset(node),
      bytes: tree.size(node),
      ...propertyDetails(tree, properties),
    };
  }

  search(query: string): number[] {
    const { controls, entries } = this;
    const owners = searchTree(controls.tree, query).map((node) => {
      const entry =
        node >= this.node(controls.count)
          ? entries.findIndex((each) => node < controls.tree.ends[each.node])
          : NONE;
      return entry >= 0 && controls.ownerOf(node) < 0
        ? controls.count + 1 + entry
        : controls.ownerOf(node);
    });
    return [...new Set(owners)].filter((item) => item >= 0);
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

  private bytes(item: number): number {
    return this.entry(item)?.bytes ?? this.controls.tree.size(this.node(item));
  }

  private ownBytes(item: number): number {
    return this.controls.ownBytes[item] ?? this.entry(item)?.bytes ?? 0;
  }
}
