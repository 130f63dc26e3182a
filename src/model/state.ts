import type { Edit } from './declaration.ts';
import type { TracedControl } from './trace.ts';

/** A state this long takes too long to name while the user waits. */
export const LARGE_CHARS = 300_000;

/** A fault of the form itself, which the server would stumble over. */
export type FormDefect = 'missing-chunk' | 'duplicate-field';

/** What came of applying the owner's key. It holds nothing of the key itself. */
export interface KeyResult {
  message: string;
  /** Whether the signature holds, where that could be checked. */
  holds?: boolean;
  scheme?: string;
  signatureBytes?: number;
  /** The decrypted state and event validation, in base64. */
  clear?: string;
  clearEvents?: string;
}

/** A field or link of the page, and whether event validation knows it and its values. */
export interface Registration {
  name: string;
  isRegistered: boolean;
  options: number;
  missing: number;
  examples: string[];
}

export interface FoundState {
  /** The form field's name. A bare value has none. */
  field?: string;
  /** The field's value, with a split state's chunks joined. */
  text: string;
  chars: number;
  /** `page` holds the page's state or `key` its key on the server; `control` is a control's own. */
  role: 'page' | 'key' | 'control';
  defects?: FormDefect[];
  generator?: string;
  eventValidation?: string;
  /** Its form has `__VIEWSTATEENCRYPTED`. */
  isEncryptedOnRequest?: boolean;
  /** The largest fields in which the form's controls keep state of their own. */
  controlFields?: { name: string; chars: number }[];
  /** What had to be undone to read it, or is wrong with the form. */
  notes?: string[];
  /** An error page or a person cut it off with an ellipsis. */
  isShortened?: boolean;
  /** The limit that its file broke. */
  overLimit?: string;
  /** Where several files are read at once, the one that it came from. */
  file?: string;
  url?: string;
  /** Its form's action, which for a saved page is the only trace of its address. */
  action?: string;
  /** The page that it stands in, for naming controls. */
  html?: string;
  pageChars?: number;
  /** The Control Tree of a trace.axd page that was opened with it. */
  trace?: TracedControl;
  /** Its controls' names, as a report keeps them. */
  names?: unknown;
  /** What event validation knows of its page's fields, as a report keeps it. */
  registrations?: Registration[];
  /** The edits of its findings, as a report keeps them. */
  edits?: { control: number; edit: Edit }[];
  key?: KeyResult;
  /** The sizes of the states that led to it by postbacks, and last its own. */
  history?: number[];
}

/** A state without its long texts: small enough to list, store and pass between threads. */
export interface StateRef extends Omit<
  FoundState,
  'text' | 'eventValidation' | 'html' | 'trace' | 'names' | 'registrations' | 'edits' | 'key'
> {
  id: string;
}

export function stateRef(
  { text, eventValidation, html, trace, names, registrations, edits, key, ...facts }: FoundState,
  id: string,
): StateRef {
  return { ...facts, id };
}
