// The loop that reads nearly all of a binary payload. It touches only typed arrays and its own
// variables, and `| 0` spares each sum an overflow check.
import { LIMITS } from './limits.ts';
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
  Varint,
  Text,
  Byte,
  /** One or two bytes that must be below the number of texts in the dialect's table. */
  ByteSlot,
  WordSlot,
}

/** Slots of `place`. */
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
const STEP_BITS = 4;

// Arrays that never change are compiled to fixed addresses. A decode never yields, so all share them.
/** Carries the scan's place from one call to the next. */
const place = new Int32Array(At.Length);
/** For each open container: its node, and how many values the one around it still expects. */
const openNodes = new Int32Array(LIMITS.depth);
const outerExpected = new Int32Array(LIMITS.depth);
/** Exported bindings are looked up at each use, so the loop has the arrays under names of its own. */
export const SCAN = { place, openNodes, outerExpected };

/** By token: its step, and above that its kind. */
export function stepTable(steps: [token: number, step: Step, kind: Kind][]): Uint16Array {
  const table = new Uint16Array(256);
  for (const [token, step, kind] of steps) table[token] = step | (kind << STEP_BITS);
  return table;
}

/** Reads values until one needs the decoder, the columns are full, or the depth falls to `StopDepth`. */
export function fastScan(
  bytes: Uint8Array,
  steps: Uint16Array,
  kinds: Uint8Array,
  offsets: Uint32Array,
  ends: Uint32Array,
): void {
  let position = place[At.Position];
  let count = place[At.Count];
  let depth = place[At.Depth];
  let expected = place[At.Expected];
  const tableSize = place[At.TableSize];
  const stopDepth = place[At.StopDepth];
  const lastPosition = (bytes.length - LOOKAHEAD) | 0;
  const capacity = depth > stopDepth ? (kinds.length - 1) | 0 : 0;
  scan: while (position < lastPosition && count < capacity) {
    while (expected === 0) {
      depth = (depth - 1) | 0;
      ends[openNodes[depth]] = count;
      expected = outerExpected[depth];
      if (depth === stopDepth) break scan;
    }
    const entry = steps[bytes[position]];
    const step: Step = entry & ((1 << STEP_BITS) - 1);
    kinds[count] = entry >> STEP_BITS;
    offsets[count] = position;
    let next = (position + 1) | 0;
    let children = -1;
    if (step === Step.Pair) {
      children = 2;
    } else if (step !== Step.Bare) {
      let number = bytes[next];
      next = (next + 1) | 0;
      if (step >= Step.Byte) {
        if (step === Step.WordSlot) number |= bytes[next++] << 8;
        if (number >= tableSize && step !== Step.Byte) break;
      } else {
        if (step === Step.Rare) break;
        if (number >= 0x80) {
          number = (number & 0x7f) | (bytes[next++] << 7);
          if (number >= 0x4000) number = (number & 0x3fff) | (bytes[next++] << 14);
          if (number >= 0x200000) break;
        }
        if (step === Step.Text) {
          next = (next + number) | 0;
          if (next > lastPosition) break;
        } else if (step !== Step.Varint) {
          children = step === Step.List ? number : number << 1;
        }
      }
    }
    if (children < 0) {
      ends[count] = (count + 1) | 0;
      expected = (expected - 1) | 0;
    } else {
      if (depth === openNodes.length) break;
      openNodes[depth] = count;
      outerExpected[depth] = (expected - 1) | 0;
      depth = (depth + 1) | 0;
      expected = children;
    }
    count = (count + 1) | 0;
    position = next;
  }
  // The value that stopped the scan is not in the tree yet.
  kinds[count] = 0;
  place[At.Position] = position;
  place[At.Count] = count;
  place[At.Depth] = depth;
  place[At.Expected] = expected;
}
