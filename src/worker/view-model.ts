// What the worker tells a view. All of it is plain data, and small.
import type { Source } from '../model/declaration.ts';
import type { Locator } from '../model/name.ts';
import type { Outline, Place } from './outline.ts';

export type ViewName = 'controls' | 'state';

export interface Row extends Place {
  /** A key or a control's name. */
  label: string;
  type: string;
  text: string;
  bytes: number;
  ownBytes?: number;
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
  /** The node whose bytes are shown and whose value is copied. */
  node: number;
  offset: number;
  bytes: number;
  locator?: Locator;
  source?: Source;
  value?: string;
  /** How many characters or properties are left out. Copying gives them all. */
  omitted?: string;
  properties?: PropertyDetail[];
  table?: TableHead;
}

/** One way of looking at a state as a tree of rows. */
export interface TreeView {
  readonly outline: Outline;
  row(place: Place): Row;
  detail(item: number): Detail;
  /** The items that hold a text, in document order. */
  search(query: string): number[];
}
