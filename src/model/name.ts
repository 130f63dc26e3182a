import type { Source } from './declaration.ts';

/** An element, as the nth descendant of the nearest one with an id. It survives most DOM changes. */
export interface Locator {
  /** Empty for the document's root. */
  id: string;
  /** 0 is that element itself. */
  offset: number;
}

export interface Identity {
  kind?: string;
  /** Its `ID` as the markup spells it. */
  id?: string;
  source?: Source;
  uniqueId?: string;
  elementId?: string;
  insideId?: string;
  evidence?: string;
  /** Of the name, or without one, of the place. */
  certainty?: 'certain' | 'likely';
  locator?: Locator;
  isHidden: boolean;
}

/** Something in a page that usually saves much state. It is named where the state cannot be read. */
export interface Suspect {
  kind: string;
  id: string;
  count: number;
  noun: string;
  /** How much text it shows. */
  chars: number;
}

export const enum Relation {
  Unknown,
  /** The element is the control's own. */
  Renders,
  /** The element is around what the control renders. */
  Within,
  /** Only its neighbours are known to lie in the element. */
  Near,
}
