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
}
