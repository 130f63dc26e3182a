import { KIND_MASK } from '../codec/tree-builder.ts';
import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { encodeUtf8 } from '../lib/bytes.ts';

const LOWER_CASE = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x41 && byte <= 0x5a ? byte + 32 : byte,
);
const MAX_CACHED_TEXTS = 10_000;
const LONG_TEXT = 200;
/** A bit for each kind that has neither value nor type name. These are most of a state. */
const WORDLESS = (1 << Kind.Null) | (1 << Kind.Pair) | (1 << Kind.Triplet) | (1 << Kind.ArrayList);

/** The nodes whose key, value or type holds the query, in any letter case, in document order. */
export function searchTree(tree: Tree, query: string): number[] {
  const wanted = query.toLowerCase();
  const wantedBytes = encodeUtf8(wanted);
  const isAscii = wantedBytes.length === wanted.length;
  const couldBeNumber = /^-?\d*$/.test(wanted);
  const holdsOnce = (text: unknown): boolean =>
    text !== undefined && String(text).toLowerCase().includes(wanted);
  // A few bytes can refer to a long text any number of times, so answers are remembered.
  const answers = new Map<unknown, boolean>();
  const holds = (text: unknown): boolean => {
    let answer = answers.get(text);
    if (answer === undefined) {
      answer = holdsOnce(text);
      if (answers.size < MAX_CACHED_TEXTS || String(text).length > LONG_TEXT)
        answers.set(text, answer);
    }
    return answer;
  };

  const matches = (node: number): boolean => {
    const kind = tree.kind(node);
    switch (kind) {
      case Kind.Int32:
        return couldBeNumber && holdsOnce(tree.value(node));
      case Kind.IndexedString:
        return holds(tree.text(node));
      case Kind.String:
      case Kind.BareString: {
        // Most of a large state is short strings, and searching their bytes spares decoding them.
        const start = isAscii ? tree.inlineTextStart(node) : -1;
        return start < 0
          ? holds(tree.text(node))
          : bytesHold(tree.bytes, start, tree.offset(node) + tree.size(node), wantedBytes);
      }
      default:
        return (
          holds(tree.value(node)) || holds(tree.stored(node)?.name) || holds(tree.typeName(node))
        );
    }
  };

  const found: number[] = [];
  const { kinds, count } = tree;
  for (let node = 0; wanted !== '' && node < count; node++)
    if (!((WORDLESS >> (kinds[node] & KIND_MASK)) & 1) && matches(node)) found.push(node);
  return found;
}

function bytesHold(bytes: Uint8Array, start: number, end: number, wanted: Uint8Array): boolean {
  for (let at = start; at + wanted.length <= end; at++) {
    let same = 0;
    while (same < wanted.length && LOWER_CASE[bytes[at + same]] === wanted[same]) same++;
    if (same === wanted.length) return true;
  }
  return false;
}
