import { clip } from '../lib/format.ts';
import type { ValueChange } from './values.ts';

const SHOWN_CHARS = 70;
const CONTEXT_CHARS = 20;

/** One line: `Text: "Clicks: 1" → "Clicks: 2"`. Long texts are shown from where they differ. */
export function describeChange({ key, before, after }: ValueChange): string {
  let same = 0;
  if (
    typeof before === 'string' &&
    typeof after === 'string' &&
    Math.max(before.length, after.length) > SHOWN_CHARS
  ) {
    while (same < before.length && before[same] === after[same]) same++;
  }
  const skip = Math.max(0, same - CONTEXT_CHARS);
  const texts = [before, after]
    .filter((value) => value !== undefined)
    .map((value) => {
      if (typeof value !== 'string') return String(value);
      const text = (skip > 0 ? '…' : '') + clip(value.slice(skip), SHOWN_CHARS);
      return key === undefined ? text : `"${text}"`;
    });
  return (key === undefined ? '' : `${clip(key, 120)}: `) + texts.join(' → ');
}
