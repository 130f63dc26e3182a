import type { Remedy } from '../../model/usage.ts';
import type { ControlTable } from '../control-table.ts';
import { bagValue, type Shape } from '../shape.ts';

/** An element of the page, as far as telling a control's kind needs it. */
export interface PageElement {
  tag: string;
  /** An input's type in lower case, and the tag of any other element. */
  type: string;
  classes: readonly string[];
  /** The UniqueID and argument that it posts back with. */
  postBack?: { target: string; argument: string };
  attribute(name: string): string | undefined;
  /** Whether the page has an element whose id is this one's with `suffix` after it. */
  hasCompanion(suffix: string): boolean;
  /** Whether one of its first `count` descendants passes a test. */
  startsWith(test: (inner: PageElement) => boolean, count?: number): boolean;
}

export interface SavedControl {
  controls: ControlTable;
  control: number;
  shape: Shape;
  /** The node of its control state, or NO_NODE where its UniqueID is unknown. */
  controlState: number;
}

/** Where a child stands among the saved children of its parent. */
export interface PartPlace {
  index: string | number;
  /** The same for its parent. */
  parentIndex: string | number;
  /** None of its siblings saves anything. */
  isAlone: boolean;
}

/**
 * Names for the places in a saved value, by their slots from the top: `1/0`.
 * A name that ends in `[]` is that of a list, whose items are numbered.
 */
export type SlotLabels = Readonly<Record<string, string>>;

/** All that is known of one kind of control. */
export interface ControlKind {
  /** Its class. An entry without one stands for several classes that save the same. */
  name?: string;
  /** Its class on Mono, where that is another. */
  monoName?: string;
  /**
   * `repeater`: builds its children from data. `collection`: keeps its own items, and any children
   * show those. `part`: has no tag in the markup. `shared`: holds other content, and must stay on.
   */
  role?: 'repeater' | 'collection' | 'part' | 'shared';
  /** Whether the state alone marks a control as this kind. */
  isState?(shape: Shape): boolean;
  /** Whether a control with this state, and this as its outermost element, is of this kind. */
  isElement?(element: PageElement, shape: Shape): boolean;
  /** The element may tell a more exact kind. */
  isGeneral?: boolean;
  /** It renders just its text, with no element around it. */
  isBareText?: boolean;
  /** It renders a table with its own id, whose rows are its items. */
  rendersTable?: boolean;
  /** Its children can only be table rows, so nothing else shares it. */
  holdsRows?: boolean;
  /** Its children are the fields of one record, not a list of items. */
  showsOneRecord?: boolean;
  /** The kind of a child that the control makes itself. */
  part?(place: PartPlace): ControlKind | undefined;
  items?: {
    noun: string;
    /** Without headers, footers and pagers. */
    count(saved: SavedControl): number | undefined;
    /** Where the state does not tell: how the ids of its rendered rows go on from its own. */
    rowId?: RegExp;
  };
  slots?: SlotLabels;
  controlState?: {
    /** The lengths that its array has had in the versions of ASP.NET. */
    lengths: readonly number[];
    slots: SlotLabels;
    /** The slots that hold these, where it has them. */
    editIndex?: number;
    dataKeyNames?: number;
    dataKeys?: number;
    /** Whether the counts in a control state agree with those in a control's view state. */
    agrees?(node: number, shape: Shape): boolean | undefined;
  };
  remedy?: Remedy;
}

/** What a bound control says it was bound to. It saves -1 when it had no source. */
export function boundCount(shape: Shape): number | undefined {
  const count = bagValue(shape, '_!ItemCount') ?? bagValue(shape, 'Items');
  return typeof count === 'number' ? Math.max(0, count) : undefined;
}

/** A part that is known by its name alone, and whose children are parts of one kind. */
export function partKind(name: string | undefined, child?: ControlKind): ControlKind {
  return { name, role: 'part', part: child && (() => child) };
}

/** The table that a grid makes to hold its rows. */
export function childTable(row: ControlKind): ControlKind {
  return { ...partKind('ChildTable', row), monoName: 'ContainedTable' };
}
