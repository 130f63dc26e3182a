import { Kind } from '../codec/value.ts';
import {
  controlStateEntries,
  labelledControlState,
  POSTBACK_LIST,
  type ControlStateEntry,
} from '../controls/control-state.ts';
import type { ControlTable } from '../controls/control-table.ts';
import { searchTree } from '../controls/search.ts';
import { heaviestControls } from '../findings/heaviest.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { formatShare, plural } from '../lib/format.ts';
import { countBelow } from '../lib/sorted.ts';
import { sourceText } from '../model/declaration.ts';
import { itemsText, labelledProperties } from '../naming/describe.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import { LinkedHierarchy } from './linked-hierarchy.ts';
import { NONE, Outline, type Place } from './outline.ts';
import { propertyDetails } from './property-details.ts';
import type { Detail, Row, TreeView } from './view-model.ts';

export type SortColumn = 'order' | 'bytes' | 'ownBytes';

const OPENED_HEAVIEST = 5;

/** Items are the controls, then the group of control state, then its entries. */
export class ControlsView implements TreeView {
  readonly outline: Outline;
  readonly hierarchy: LinkedHierarchy;
  private readonly entries: ControlStateEntry[];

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
    this.sort('bytes', true);
    this.outline = new Outline(this.hierarchy);
    for (const { control } of heaviestControls(inspection, OPENED_HEAVIEST))
      this.outline.expand(shownAs[Math.max(0, parents[control])]);
    if (this.entries.length <= OPENED_HEAVIEST) this.outline.expand(count);
  }

  sort(column: SortColumn, descending: boolean): void {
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
    const { controls, inspection } = this;
    const { tree } = controls;
    const node = this.node(item);
    const place = { node, offset: tree.offset(node), bytes: tree.size(node) };
    const size = `${plural(this.bytes(item), 'byte')}, ${formatShare(this.bytes(item), tree.payloadBytes)} of the state`;
    if (item >= controls.count) {
      const entry = this.entry(item);
      const about =
        entry?.owner === POSTBACK_LIST
          ? 'The controls that are told of each postback, even when they post no value.'
          : 'Control state, which EnableViewState does not turn off.';
      return {
        ...place,
        title: entry?.owner ?? 'Control state',
        facts: [
          ['Size', size],
          ['About', about],
        ],
        ...propertyDetails(tree, entry ? labelledControlState(tree, entry) : []),
      };
    }
    const { uniqueId, elementId, insideId, evidence, certainty, locator, isHidden, source } =
      inspection.names.identity(item);
    const entry = this.entries.find(({ owner }) => owner === uniqueId);
    const facts = [
      ['Size', `${size}; ${plural(this.ownBytes(item), 'byte')} its own`],
      ['Items', itemsText(inspection, item) || undefined],
      ['File', item === 0 ? inspection.names.columns.project?.page : undefined],
      ['Origin', inspection.names.columns.origins[item]],
      ['UniqueID', uniqueId],
      ['Control state', entry && `${plural(entry.bytes, 'byte')} more`],
      ['Element', elementId ? `#${elementId}` : insideId && `inside #${insideId}`],
      ['Visible', isHidden ? 'No: it is not rendered, but its state still travels.' : undefined],
      [certainty === 'likely' ? 'Likely, as' : 'Evidence', evidence],
      ['Path', controls.path(item) || undefined],
    ].filter((fact): fact is [string, string] => fact[1] !== undefined);
    return {
      ...place,
      title: titleOf(labelControl(inspection, item)),
      facts,
      locator,
      source,
      ...propertyDetails(tree, labelledProperties(inspection, item)),
    };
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
