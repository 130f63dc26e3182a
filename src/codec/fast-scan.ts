// The loop that reads nearly all of a binary payload. It touches only typed arrays and its own
// variables, so it compiles well and no garbage collection can throw its compiled code away.
import type { Kind } from './value.ts';

/** How the loop reads a token. Any token that has none of these is left to the dialect's decoder. */
export const enum Step {
  Rare,
  /** Nothing follows the token. */
  Bare,
  Pair,
  /** A count, then that many values, or that many pairs of them. */
  List,
  Entries,
  Byte,
  Varint,
  Text,
  /** One or two bytes that must be below the number of texts in the dialect's table. */
  ByteSlot,
  WordSlot,
}

/** Slots of the array that carries the scan's place from one call to the next. */
export const enum At {
  Position,
  Count,
  Depth,
  Expected,
  TableSize,
  StopDepth,
  Length,
}

/** A token and a count of three bytes. Longer counts, and the end of the payload, are the decoder's. */
const LOOKAHEAD = 4;
const KIND_SHIFT = 4;

/** By token: its step, and above that its kind. */
export function stepTable(steps: [token: number, step: Step, kind: Kind][]): Uint16Array {
  const table = new Uint16Array(256);
  for (const [token, step, kind] of steps) table[token] = step | (kind << KIND_SHIFT);
  return table;
}

/** Reads values until one needs the decoder, the columns are full, or the depth falls to `StopDepth`. */
export function fastScan(
  bytes: Uint8Array,
  steps: Uint16Array,
  place: Int32Array,
  kinds: Uint8Array,
  offsets: Uint32Array,
  ends: Uint32Array,
  openNodes: Int32Array,
  outerExpected: Int32Array,
): void {
  let position = place[At.Position];
  let count = place[At.Count];
  let depth = place[At.Depth];
  let expected = place[At.Expected];
  const tableSize = place[At.TableSize];
  const stopDepth = place[At.StopDepth];
  const lastPosition = bytes.length - LOOKAHEAD;
  const capacity = kinds.length - 1;
  const maxDepth = openNodes.length;

  while (position < lastPosition && count < capacity && depth > stopDepth) {
    if (expected === 0) {
      ends[openNodes[--depth]] = count;
      expected = outerExpected[depth];
      continue;
    }
    const entry = steps[bytes[position]];
    const step: Step = entry & ((1 << KIND_SHIFT) - 1);
    let next = position + 1;
    let children = -1;
    if (step === Step.Pair) {
      children = 2;
    } else if (step !== Step.Bare) {
      let number = bytes[next++];
      if (step >= Step.ByteSlot) {
        if (step === Step.WordSlot) number |= bytes[next++] << 8;
        if (number >= tableSize) break;
      } else if (step !== Step.Byte) {
        if (step === Step.Rare) break;
        if (number >= 0x80) {
          number = (number & 0x7f) | (bytes[next++] << 7);
          if (number >= 0x4000) number = (number & 0x3fff) | (bytes[next++] << 14);
          if (number >= 0x200000) break;
        }
        if (step === Step.Text) next += number;
        else if (step !== Step.Varint) children = step === Step.List ? number : number * 2;
        if (next > lastPosition) break;
      }
    }
    if (children >= 0 && depth === maxDepth) break;
    kinds[count] = entry >> KIND_SHIFT;
    offsets[count] = position;
    position = next;
    expected--;
    if (children >= 0) {
      openNodes[depth] = count++;
      outerExpected[depth++] = expected;
      expected = children;
    } else {
      ends[count] = count + 1;
      count++;
    }
  }
  place[At.Position] = position;
  place[At.Count] = count;
  place[At.Depth] = depth;
  place[At.Expected] = expected;
}
