// What the user's project says of a control. Reports store this, so it holds no source text.

/** `file` is relative to the application's root, and lines count from 1. */
export interface Source {
  file: string;
  line: number;
}

export interface Edit extends Source {
  /** Whole lines, without their endings. */
  before: string;
  after: string;
}

export interface Declaration extends Source {
  /** Its tag's name and the column of its `<`. Data-bound text has no tag. */
  tag?: string;
  column?: number;
  /** Only for a control that is heavy enough to get advice. */
  use?: DeclaredUse;
}

export type Phase = 'init' | 'load' | 'prerender';

/** How the markup and the code use a control. */
export interface DeclaredUse {
  hasCommands: boolean;
  hasEditing: boolean;
  hasInputs: boolean;
  hasDataKeys: boolean;
  isReadOnly: boolean;
  bindsItself: boolean;
  canBeHidden: boolean;
  /** Its templates have controls whose source is not in the project. */
  hasUnknownControls: boolean;
  /** The markup has its view state off, so the state is older than the markup. */
  isOff: boolean;
  /** For a control in a master page or user control: how many files use that. */
  users?: number;
  /** Where its change handlers are wired. */
  handlers: Source[];
  /** Set if it is filled on every request. */
  alwaysIn?: Phase;
  /** The lines that fill it. */
  fills: Source[];
  /** Whether those run on the first load only, or in some event's handler. */
  fillsOn?: 'first-load' | 'event';
  /** The call that runs them on the first load, if it does nothing to any other control. */
  call?: Source;
  /** It is bound by the page's own DataBind(), which binds every other control too. */
  isBoundWithPage: boolean;
  /** Where event handlers read its rows. */
  rowReads: Source[];
  isCodeMissing: boolean;
  /** Lines that set something else of it only at times, or whose effect cannot be followed. */
  doubts: Source[];
}

/** How code uses a `ViewState["key"]`. */
export interface KeyUse {
  key: string;
  sets: Source[];
  reads: Source[];
  /** It is set only while the page loads, and nothing that reads it changes a collection. */
  isOnlyRead: boolean;
}

/** What came of matching a state with a project. */
export interface ProjectMatch {
  page?: string;
  /** The application's root, from the opened folder. */
  root?: string;
  /** Why there is no page, or what in it gave no names. */
  notes: string[];
  /** The markup has something that can post back, even if the page does not show it. */
  canPostBack?: boolean;
}

export function sourceText({ file, line }: Source): string {
  return `${file}:${line}`;
}
