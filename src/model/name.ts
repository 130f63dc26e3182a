/** An element, as the nth descendant of the nearest one with an id. It survives most DOM changes. */
export interface Locator {
  /** Empty for the document's root. */
  id: string;
  /** 0 is that element itself. */
  offset: number;
}

export interface Identity {
  kind?: string;
  uniqueId?: string;
  elementId?: string;
  insideId?: string;
  evidence?: string;
  /** Of the name, or without one, of the place. */
  certainty?: 'certain' | 'likely';
  locator?: Locator;
  isHidden: boolean;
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
