export const NONE = -1;

/** A tree of numbered items. The roots are the children of NONE. */
export interface Hierarchy {
  readonly size: number;
  firstChild(item: number): number;
  nextSibling(item: number, parent: number): number;
  /** From the root down to the item's parent. */
  ancestors(item: number): number[];
}

/** An item's number holds in one outline only, and a page's next state has another outline. */
export interface ItemRef {
  outlineId: number;
  item: number;
}

export type OutlineCommand =
  | { type: 'move'; by: number }
  /** Without a `target`, it is about the selected item. */
  | { type: 'select' | 'toggle' | 'toggle-deep'; target?: ItemRef }
  | { type: 'left' | 'right' | 'expand-all' | 'collapse-all' | 'refresh' };

export interface OutlineStatus {
  rowCount: number;
  selectedItem: number;
  selectedRow: number;
}

export interface Place extends ItemRef {
  parent: number;
  depth: number;
  /** Among its siblings, from 0. */
  position: number;
  siblings: number;
  /** Undefined for a leaf. */
  expanded?: boolean;
  isSelected: boolean;
}

let outlineCount = 0;
let touchCount = 0;

/** Which items of a tree are open and selected, and so which rows there are. */
export class Outline {
  readonly id = ++outlineCount;
  private readonly expanded: Uint8Array;
  private selectedItem: number;
  /** When the user last selected, opened or closed something, counted over all outlines. 0 for never. */
  private touchedAt = 0;
  private isLaidOut = false;
  private selectedRow = 0;
  private rowCount = 0;
  private items = new Int32Array(1024);
  private parentRows = new Int32Array(1024);
  private positions = new Int32Array(1024);

  constructor(private readonly hierarchy: Hierarchy) {
    this.expanded = new Uint8Array(hierarchy.size);
    this.selectedItem = hierarchy.firstChild(NONE);
  }

  get selection(): number {
    return this.selectedItem;
  }

  run(command: OutlineCommand): OutlineStatus {
    if (command.type === 'refresh') this.isLaidOut = false;
    else if (command.type !== 'move' || command.by !== 0) this.touchedAt = ++touchCount;
    this.layOut();
    if (this.apply(command)) this.isLaidOut = false;
    this.layOut();
    return {
      rowCount: this.rowCount,
      selectedItem: this.selectedItem,
      selectedRow: this.selectedRow,
    };
  }

  select(item: number): void {
    this.run({ type: 'select', target: { outlineId: this.id, item } });
  }

  /** Opens an item and those around it, without selecting it. */
  expand(item: number): void {
    for (const each of [...this.hierarchy.ancestors(item), item]) this.open(each);
  }

  open(item: number): void {
    this.expanded[item] = 1;
    this.isLaidOut = false;
  }

  /** The selection before the user has made one. */
  preselect(item: number): void {
    this.selectedItem = item;
    for (const ancestor of this.hierarchy.ancestors(item)) this.open(ancestor);
  }

  /**
   * Takes over what the user has opened and selected in another state's outline, if that is newer.
   * `counterpart` gives this outline's item for one of that one's, or NONE.
   */
  inherit(
    earlier: Outline,
    counterpart: (item: number, ownParent: number, position: number) => number,
  ): void {
    if (earlier.touchedAt <= this.touchedAt) return;
    this.touchedAt = earlier.touchedAt;
    this.isLaidOut = false;
    earlier.layOut();
    const matches = new Int32Array(earlier.rowCount);
    const parentOf = (row: number): number => earlier.parentRows[row];
    for (let row = 0; row < earlier.rowCount; row++) {
      const parent = parentOf(row) === NONE ? NONE : matches[parentOf(row)];
      const isGone = parent === NONE && parentOf(row) !== NONE;
      matches[row] = isGone
        ? NONE
        : counterpart(earlier.items[row], parent, earlier.positions[row]);
      if (matches[row] !== NONE) this.expanded[matches[row]] = earlier.expanded[earlier.items[row]];
    }
    let row = earlier.rowCount > 0 ? earlier.selectedRow : NONE;
    while (row !== NONE && matches[row] === NONE) row = parentOf(row);
    if (row !== NONE) this.preselect(matches[row]);
  }

  places(start: number, count: number): Place[] {
    const { hierarchy } = this;
    this.layOut();
    const siblingCounts = new Map<number, number>();
    const places: Place[] = [];
    for (let row = start; row < Math.min(start + count, this.rowCount); row++) {
      const item = this.items[row];
      const parent = this.items[this.parentRows[row]] ?? NONE;
      if (!siblingCounts.has(parent)) siblingCounts.set(parent, this.children(parent).length);
      let depth = 0;
      for (let above = this.parentRows[row]; above !== NONE; above = this.parentRows[above])
        depth++;
      const expanded = hierarchy.firstChild(item) === NONE ? undefined : this.expanded[item] === 1;
      places.push({
        outlineId: this.id,
        item,
        parent,
        depth,
        position: this.positions[row],
        siblings: siblingCounts.get(parent)!,
        expanded,
        isSelected: item === this.selectedItem,
      });
    }
    return places;
  }

  /** Returns whether the rows have changed. */
  private apply(command: OutlineCommand): boolean {
    const { expanded, hierarchy, selectedItem, selectedRow } = this;
    if (selectedItem === NONE) return false;
    const hasChildren = hierarchy.firstChild(selectedItem) !== NONE;
    const target = ('target' in command ? command.target?.item : undefined) ?? selectedItem;
    switch (command.type) {
      case 'move':
        return this.selectRow(selectedRow + command.by);
      case 'left':
        if (hasChildren && expanded[selectedItem]) return this.apply({ type: 'toggle' });
        return (
          this.parentRows[selectedRow] !== NONE && this.selectRow(this.parentRows[selectedRow])
        );
      case 'right':
        return (
          hasChildren &&
          (expanded[selectedItem]
            ? this.selectRow(selectedRow + 1)
            : this.apply({ type: 'toggle' }))
        );
      case 'select': {
        const row = this.items.subarray(0, this.rowCount).indexOf(target);
        if (row >= 0) return this.selectRow(row);
        for (const ancestor of hierarchy.ancestors((this.selectedItem = target)))
          expanded[ancestor] = 1;
        return true;
      }
      case 'toggle':
      case 'toggle-deep': {
        const state = expanded[target] ^ 1;
        for (const pending = [(this.selectedItem = target)]; pending.length > 0;) {
          const item = pending.pop()!;
          expanded[item] = state;
          if (command.type === 'toggle-deep')
            for (const child of this.children(item)) pending.push(child);
        }
        return true;
      }
      case 'expand-all':
        expanded.fill(1);
        return true;
      case 'collapse-all':
        expanded.fill(0);
        this.selectedItem = hierarchy.ancestors(selectedItem)[0] ?? selectedItem;
        return true;
      case 'refresh':
        return false;
    }
  }

  private selectRow(row: number): false {
    this.selectedRow = Math.max(0, Math.min(this.rowCount - 1, row));
    this.selectedItem = this.items[this.selectedRow];
    return false;
  }

  private children(parent: number): number[] {
    const children: number[] = [];
    for (
      let child = this.hierarchy.firstChild(parent);
      child !== NONE;
      child = this.hierarchy.nextSibling(child, parent)
    )
      children.push(child);
    return children;
  }

  private layOut(): void {
    if (this.isLaidOut) return;
    this.isLaidOut = true;
    const { hierarchy } = this;
    let row = 0;
    let parentRow = NONE;
    let position = 0;
    for (let item = hierarchy.firstChild(NONE); item !== NONE; row++) {
      if (row === this.items.length) this.grow();
      const { items, parentRows, positions } = this;
      items[row] = item;
      parentRows[row] = parentRow;
      positions[row] = position;
      if (item === this.selectedItem) this.selectedRow = row;
      item = this.expanded[item] ? hierarchy.firstChild(item) : NONE;
      parentRow = row;
      position = 0;
      while (item === NONE && parentRow !== NONE) {
        const finished = parentRow;
        parentRow = parentRows[finished];
        position = positions[finished] + 1;
        item = hierarchy.nextSibling(items[finished], parentRow === NONE ? NONE : items[parentRow]);
      }
    }
    this.rowCount = row;
  }

  private grow(): void {
    for (const column of ['items', 'parentRows', 'positions'] as const) {
      const larger = new Int32Array(Math.min(this.hierarchy.size, this[column].length * 8));
      larger.set(this[column]);
      this[column] = larger;
    }
  }
}
