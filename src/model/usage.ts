import type { Phase } from './declaration.ts';

/** Of turning a control's view state off, from the mildest to the worst. */
export const RISKS = ['safe', 'rebind', 'risky'] as const;
export type Risk = (typeof RISKS)[number];

export const RISK_NAMES: Record<Risk, string> = {
  safe: 'Safe to turn off',
  rebind: 'Can be turned off if it is filled on every request',
  risky: 'Risky to turn off',
};

/**
 * What the page shows of how a control is used. Reports store these bits, so their values are fixed.
 * With none set nothing is known, which leads to the most careful advice.
 */
export const enum Sign {
  /** The part of the page where it would lie was looked at. */
  Seen = 1,
  /** Its saved content is nowhere in the page. */
  Absent = 2,
  /** A button or link in it posts back, other than to page or sort. */
  Command = 4,
  EditCommand = 8,
  Input = 16,
  Pager = 32,
  /** Its own element is read-only or disabled. */
  ReadOnly = 64,
  /** Only of the page itself: nothing in it can post back. */
  NoPostBack = 128,
}

/** All that the page and the state show of how a control is used. */
export interface Usage {
  /** False for a bare value, whose buttons and inputs cannot be seen. */
  isSeen: boolean;
  isRendered: boolean;
  hasCommands: boolean;
  hasEditing: boolean;
  hasInputs: boolean;
  hasPager: boolean;
  hasDataKeys: boolean;
  isReadOnly: boolean;
  /** A list saves its selection only for a change handler, or when it cannot post the selection. */
  savesSelection: boolean;
  /** The project shows that it has no change handler and is never hidden. */
  isUndisturbed: boolean;
  /** It has a DataSourceID. Without the project only one that code set can be seen. */
  bindsItself: boolean;
  /** Its saved text has tags in it. */
  holdsMarkup: boolean;
  /** It is part of a row or item that another control binds. */
  isInTemplate: boolean;
}

export interface Advice {
  risk: Risk;
  /** The change to make. Where turning view state off is risky, it is the safer way. */
  change: string;
  /** Why, and the other case where the evidence leaves one open. */
  reason: string;
  /** For `rebind`: the change to the code that must go with the attribute. */
  codeStep?: string;
  /** For `rebind`, where filling it in that event is all that it takes. */
  fillIn?: Phase;
}

/** How a kind of control is made lighter. */
export type Remedy = (usage: Usage) => Advice;
