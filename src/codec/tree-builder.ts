import { tooLarge } from './errors.ts';
import { At, fastScan, SCAN } from './fast-scan.ts';
import { LIMITS } from './limits.ts';
import { Kind, type Scalar } from './value.ts';

/** The kind byte's high bits count the bytes of a sparse array's index before a value. */
export const GAP_SHIFT = 5;
export const KIND_MASK = (1 << GAP_SHIFT) - 1;
const { place, openNodes, outerExpected } = SCAN;
const FIRST_CAPACITY = 1 << 15;

/** A part of a BinaryFormatter object. Such graphs cannot be read lazily, so each keeps its facts. */
export interface StoredNode {
  type: string;
  name?: string;
  typeName?: string;
  value?: Scalar;
  /** The content of a byte array. */
  data?: Uint8Array;
  offset: number;
  bytes: number;
}

/** Values in document order, one slot of each array for each. */
export interface Columns {
  count: number;
  kinds: Uint8Array;
  /** Where a value starts, with one more slot for the end. For Kind.Stored, an index into `stored`. */
  offsets: Uint32Array;
  /** The first node after a value's subtree. */
  ends: Uint32Array;
  stored: StoredNode[];
  /** Why a Binary node has no children. */
  unreadable: Map<number, string>;
}

/** Fills a tree's columns and keeps the explicit stack of open containers. */
export class TreeBuilder {
  count = 0;
  depth = 0;
  /** How many values the innermost open container still expects. */
  expected = 1;
  readonly stored: StoredNode[] = [];
  readonly unreadable = new Map<number, string>();
  private kinds: Uint8Array;
  private offsets: Uint32Array;
  private ends: Uint32Array;
  private capacity: number;

  constructor(private readonly payloadLength: number) {
    this.capacity = Math.min(payloadLength, FIRST_CAPACITY);
    this.kinds = new Uint8Array(this.capacity + 1);
    this.offsets = new Uint32Array(this.capacity + 1);
    this.ends = new Uint32Array(this.capacity + 1);
  }

  add(kind: Kind, offset: number): void {
    const node = this.count;
    if (node === this.capacity) this.grow(node + 1, kind === Kind.Stored ? 0 : offset);
    this.kinds[node] = kind;
    this.offsets[node] = offset;
    this.ends[node] = this.count = node + 1;
  }

  open(kind: Kind, offset: number, children: number): void {
    if (this.depth === LIMITS.depth) throw tooLarge('depth');
    openNodes[this.depth] = this.count;
    outerExpected[this.depth++] = this.expected;
    this.expected = children;
    this.add(kind, offset);
  }

  close(): void {
    this.ends[openNodes[--this.depth]] = this.count;
    this.expected = outerExpected[this.depth];
  }

  /** Reads as many common values as it can, and returns the position after them. */
  scan(
    bytes: Uint8Array,
    position: number,
    steps: Uint16Array,
    tableSize: number,
    stopDepth: number,
  ): number {
    place[At.Position] = position;
    place[At.Count] = this.count;
    place[At.Depth] = this.depth;
    place[At.Expected] = this.expected;
    place[At.TableSize] = tableSize;
    place[At.StopDepth] = stopDepth;
    fastScan(bytes, steps, this.kinds, this.offsets, this.ends);
    this.count = place[At.Count];
    this.depth = place[At.Depth];
    this.expected = place[At.Expected];
    return place[At.Position];
  }

  /** The slots that a sparse array leaves out. */
  addOmitted(slots: number, offset: number): void {
    const end = this.count + slots;
    if (end > this.capacity) this.grow(end, 0);
    this.offsets.fill(offset, this.count, end);
    for (let node = this.count; node < end; node++) this.ends[node] = node + 1;
    this.count = end;
  }

  setGapBefore(node: number, bytes: number): void {
    this.kinds[node] |= bytes << GAP_SHIFT;
  }

  /** Closes whatever is still open, so a damaged payload gives a sound tree too. */
  finish(end: number): Columns {
    while (this.depth > 0) this.close();
    if (this.capacity > FIRST_CAPACITY && this.capacity > this.count * 1.15)
      this.resize(this.count);
    this.offsets[this.count] = end;
    const { count, kinds, offsets, ends, stored, unreadable } = this;
    return { count, kinds, offsets, ends, stored, unreadable };
  }

  /** The density so far predicts the total, so a uniform payload is copied only once. */
  private grow(needed: number, offset: number): void {
    if (needed > LIMITS.values) throw tooLarge('values');
    const density = offset > 0 ? Math.min(1, this.count / offset) : 0;
    const predicted = Math.ceil(this.count + density * (this.payloadLength - offset) * 1.03);
    const geometric = Math.ceil(this.capacity * (offset > 0 ? 1.25 : 2));
    this.resize(Math.min(LIMITS.values, Math.max(needed, predicted, geometric)));
  }

  private resize(capacity: number): void {
    const { kinds, offsets, ends, count } = this;
    (this.kinds = new Uint8Array(capacity + 1)).set(kinds.subarray(0, count));
    (this.offsets = new Uint32Array(capacity + 1)).set(offsets.subarray(0, count));
    (this.ends = new Uint32Array(capacity + 1)).set(ends.subarray(0, count));
    this.capacity = capacity;
  }
}
