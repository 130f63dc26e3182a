import type { Exchange, Failure } from './exchange.ts';
import type { FoundState } from './state.ts';
import type { TracedControl } from './trace.ts';

export interface Input {
  /** What the content turned out to be: "saved page", "postback body"… */
  kind: string;
  states: FoundState[];
  /** The states are those of several requests, in order of time. */
  isSequence?: boolean;
  /** Each exchange refers to its states by their indexes in `states`. */
  exchanges?: Exchange<number>[];
  /** The kind is beyond doubt, so no other is tried even if it holds no state. */
  isCertain?: boolean;
  /** It is a trace.axd page, which names the controls of a state that is opened with it. */
  trace?: TracedControl;
  /** It is an error's text, and has no timeline. */
  failure?: Failure;
  /** It may well hold states, but is cut short, locked or too new. */
  isUnreadable?: boolean;
  /** Why there are no states. */
  message?: string;
}
