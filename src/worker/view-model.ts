// What the worker tells a view. All of it is plain data, and small.
import type { Change } from '../diff/states.ts';
import type { Source } from '../model/declaration.ts';
import type { Locator } from '../model/name.ts';
import type { Outline, Place } from './outline.ts';

export type ViewName = 'controls' | 'state' | 'changes';

export interface Row extends Place {
  /** A key or a control's name. */
  label: string;
  type: string;
  text: string;
  /** Of the payload. For a change, its growth. */
  bytes: number;
  ownBytes?: number;
  change?: Change['change'];
  isNamed?: boolean;
  isLikely?: boolean;
  locator?: Locator;
}

export interface TableHead {
  node: number;
  columns: string[];
  rowCount: number;
}

export interface PropertyDetail {
  name: string;
  /** What the name and the value stand for, where the state has only internal ones. */
  label?: string;
  meaning?: string;
  text: string;
  isText: boolean;
  bytes: number;
  node: number;
  table?: TableHead;
}

export interface Detail {
  title: string;
  facts: [label: string, text: string][];
  /** The same for this item in a later state. */
  identity: string;
  /** Where its bytes lie in the payload. */
  place?: { offset: number; bytes: number };
  /** What to search the source for: its ID, or else its UniqueID or its element's id. */
  id?: string;
  /** Only in the tree of controls. */
  control?: { index: number; isLeading: boolean; isNameless: boolean };
  before?: string;
  after?: string;
  locator?: Locator;
  source?: Source;
  value?: string;
  /** How many characters or properties are left out. Copying gives them all. */
  omitted?: string;
  properties?: PropertyDetail[];
  table?: TableHead;
}

/** How many changes there are, and what they add to the payload. */
export interface Comparison {
  count: number;
  growth: number;
}

/** One way of looking at a state as a tree of rows. */
export interface TreeView {
  readonly outline: Outline;
  row(place: Place): Row;
  detail(item: number): Detail;
  copyText(item: number): string;
  /** Takes over what the user did in the same view of an earlier state. */
  inherit(earlier: this): void;
  /** The items that hold a text, in document order. */
  search(query: string): number[];
}
