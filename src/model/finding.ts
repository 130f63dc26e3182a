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
  savesChars?: number;
  /** The same saving in bytes of the payload, before compression and base64. */
  savesBytes?: number;
}
