import type { Edit, Source } from './declaration.ts';
import type { Risk } from './usage.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;

export interface Finding {
  id: string;
  severity: (typeof SEVERITIES)[number];
  /** The control and the cost. */
  title: string;
  fix: string;
  control?: number;
  /** Of turning that control's view state off: the worst that the evidence leaves open. */
  risk?: Risk;
  /** With a project: the change to the markup, and for `rebind` the change to the code that must go with it. */
  edit?: Edit;
  codeStep?: string;
  /** With a project: the lines that the advice rests on. */
  lines?: Source[];
  savesChars?: number;
  /** The same saving in bytes of the payload, before compression and base64. */
  savesBytes?: number;
  /** The same as `title` and `fix`, in the parts that a screen lays out. */
  answer?: AnswerParts;
}

export interface AnswerParts {
  kind?: string;
  name: string;
  /** Its place, its weight and what it holds. */
  facts: string[];
  reason: string;
  change: string;
  gain: string;
  /** Whatever else helps to find it or to start. */
  more: string;
}

/** These say what to do about the weight where no control can simply be turned off. */
const OTHER_ANSWERS = ['large-control-state', 'rows-cache', 'suspects'];

/** The finding that answers why the page is so heavy. */
export function leadingFinding(findings: readonly Finding[]): Finding | undefined {
  return findings.find(({ risk }) => risk) ?? findings.find(({ id }) => OTHER_ANSWERS.includes(id));
}
