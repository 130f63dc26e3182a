import type { OutlineCommand } from '../../../worker/outline.ts';
import { stepForKey } from '../../widgets/keyboard.ts';

/** The keys of the ARIA tree grid, with DevTools' Alt for a whole subtree. */
export function commandForKey(
  { key, altKey }: KeyboardEvent,
  pageRows: number,
): OutlineCommand | undefined {
  const by = stepForKey(key, pageRows);
  if (by !== undefined) return { type: 'move', by };
  if (key === '*' || (altKey && (key === 'ArrowRight' || key === 'ArrowLeft')))
    return { type: 'toggle-deep' };
  if (key === 'Enter' || key === ' ') return { type: 'toggle' };
  return key === 'ArrowRight'
    ? { type: 'right' }
    : key === 'ArrowLeft'
      ? { type: 'left' }
      : undefined;
}
