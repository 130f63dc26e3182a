import { TURN_OFF } from '../../controls/catalog/remedies/words.ts';
import type { Edit } from '../../model/declaration.ts';
import { Lines, splitLines } from '../lines.ts';
import { readStartTag, type TagAttribute } from './tag.ts';
import type { OpenToken } from './tokens.ts';

/** Turns view state off for the tag that starts at a place. Undefined if the text has changed there. */
export function turnOff(
  text: string,
  tag: Pick<OpenToken, 'name' | 'line' | 'column'>,
  id: string | undefined,
): Omit<Edit, 'file'> | undefined {
  const lines = new Lines(text);
  const start = lines.starts[tag.line - 1] + tag.column;
  const found = text[start] === '<' ? readStartTag(text, start) : undefined;
  const attribute = (name: string): TagAttribute | undefined =>
    found?.attributes.find((each) => each.name === name);
  if (found?.name !== tag.name || attribute('id')?.value.trim() !== id) return undefined;

  const existing = attribute('enableviewstate');
  const anchor = attribute('runat') ?? attribute('id');
  const after = anchor
    ? anchor.end + Number(/["']/.test(text[anchor.end]))
    : start + 1 + tag.name.length;
  const [from, to, added] = existing
    ? [existing.start, existing.end, 'false']
    : [after, after, ` ${TURN_OFF}`];
  const line = lines.at(from);
  if (lines.at(to) !== line) return undefined;
  const lineStart = lines.starts[line - 1];
  const before = splitLines(text.slice(lineStart, lines.starts[line]))[0];
  return {
    line,
    before,
    after: before.slice(0, from - lineStart) + added + before.slice(to - lineStart),
  };
}
