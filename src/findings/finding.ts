import type { Inspection } from '../inspection/inspection.ts';
import { labelControl, titleOf } from '../naming/label.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;

export interface Finding {
  id: string;
  severity: (typeof SEVERITIES)[number];
  /** The control and the cost. */
  title: string;
  fix: string;
  control?: number;
  savesChars?: number;
  /** The same saving in bytes of the payload, before compression and base64. */
  savesBytes?: number;
}

/** Less than this is not worth a developer's time. */
export const WORTH_BYTES = 4000;

/** Names the control whose state holds a node, for the middle of a sentence. */
export function holderOf(
  inspection: Inspection,
  node: number,
): { control?: number; where: string } {
  const control = inspection.state.controls?.ownerOf(node) ?? -1;
  if (control <= 0)
    return control === 0
      ? { control, where: 'the page’s own ViewState' }
      : { where: inspection.state.layout ? 'control state' : 'the state' };
  return { control, where: titleOf(labelControl(inspection, control)) };
}
