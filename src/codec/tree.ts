import { ByteReader } from './byte-reader.ts';
import type { DecodeError } from './errors.ts';
import { GAP_SHIFT, KIND_MASK, type Columns, type StoredNode } from './tree-builder.ts';
import {
  Kind,
  WIRE_TYPES,
  withoutAssembly,
  type Dialect,
  type Scalar,
  type Value,
} from './value.ts';

/** Stands for a node that is not there. Its kind is Null, so shapes can be probed without checks. */
export const NO_NODE = -1;
export const STRING_KINDS = [Kind.String, Kind.IndexedString, Kind.BareString];
/** The wire values that name a type. */
export const TYPED_KINDS = [Kind.Array, Kind.Enum, Kind.Converted, Kind.Type];

/** A dialect's decoder gives this: the tree as far as it could be read, and why it stopped early. */
export interface ParsedPayload {
  tree: Tree;
  failure?: DecodeError;
}

/**
 * A decoded payload: typed arrays over its bytes. A node is an index in document order, the root
 * is 0, and a value is decoded only when it is asked for. Each dialect supplies that decoding.
 */
export abstract class Tree {
  abstract readonly dialect: Dialect;
  readonly count: number;
  readonly ends: Uint32Array;
  /** A kind in the low bits of each byte. Only tuned loops read this; others call `kind`. */
  readonly kinds: Uint8Array;
  /** Only tuned loops read this; others call `offset`. */
  readonly offsets: Uint32Array;
  protected readonly reader: ByteReader;
  private readonly shortTypeNames = new Map<string, string>();

  constructor(
    readonly bytes: Uint8Array,
    private readonly columns: Columns,
  ) {
    ({ count: this.count, kinds: this.kinds, offsets: this.offsets, ends: this.ends } = columns);
    this.reader = new ByteReader(bytes);
  }

  protected abstract wireValue(node: number): Scalar | undefined;
  protected abstract wireType(node: number): string | undefined;
  /** See Value.raw. */
  abstract raw(node: number): Uint8Array | undefined;
  /** Where a String's UTF-8 starts if it runs unescaped to the node's end, else -1. */
  abstract inlineTextStart(node: number): number;

  /** Header and value, without padding and signature. */
  get payloadBytes(): number {
    return this.offsets[this.count];
  }

  kind(node: number): Kind {
    return node < 0 ? Kind.Null : this.kinds[node] & KIND_MASK;
  }

  isString(node: number): boolean {
    const kind = this.kind(node);
    return kind === Kind.String || kind === Kind.IndexedString || kind === Kind.BareString;
  }

  isDictionary(node: number): boolean {
    const kind = this.kind(node);
    return kind === Kind.HybridDictionary || kind === Kind.Hashtable;
  }

  stored(node: number): StoredNode | undefined {
    return this.kind(node) === Kind.Stored ? this.columns.stored[this.offsets[node]] : undefined;
  }

  /** Why a Binary's content is not shown. */
  unreadable(node: number): string | undefined {
    return this.columns.unreadable.get(node);
  }

  type(node: number): string {
    return this.stored(node)?.type ?? WIRE_TYPES[this.kind(node) as number];
  }

  offset(node: number): number {
    return this.stored(node)?.offset ?? this.offsets[node];
  }

  size(node: number): number {
    if (node < 0) return 0;
    return this.stored(node)?.bytes ?? this.endOffset(node) - this.offsets[node];
  }

  /** The sizes of many wire values at once. */
  sizesOf(nodes: Uint32Array): Uint32Array {
    return distances(nodes, this.kinds, this.offsets, this.ends);
  }

  /** The nodes of some kinds, in order. Those on the wire must have at least `leastBytes`. */
  nodesOf(wanted: readonly Kind[], leastBytes = 0): number[] {
    const mask = wanted.reduce((bits: number, kind) => bits | (1 << kind), 0);
    return nodesAmong(mask, leastBytes, this.count, this.kinds, this.offsets, this.ends);
  }

  slice(node: number): Uint8Array {
    const start = this.offset(node);
    return this.bytes.subarray(start, start + this.size(node));
  }

  value(node: number): Scalar | undefined {
    const kind = this.kind(node);
    if (kind === Kind.Null) return undefined;
    return kind === Kind.Stored ? this.stored(node)?.value : this.wireValue(node);
  }

  /** The value of a string node, and undefined for any other. */
  text(node: number): string | undefined {
    return this.isString(node) ? (this.wireValue(node) as string) : undefined;
  }

  qualifiedType(node: number): string | undefined {
    const kind = this.kind(node);
    if (kind === Kind.Stored) return this.stored(node)?.typeName;
    return TYPED_KINDS.includes(kind) ? this.wireType(node) : undefined;
  }

  typeName(node: number): string | undefined {
    const qualified = this.qualifiedType(node);
    return qualified === undefined ? undefined : this.shorten(qualified);
  }

  hasChildren(node: number): boolean {
    return node >= 0 && this.ends[node] > node + 1;
  }

  child(node: number, index: number): number {
    if (node < 0) return NO_NODE;
    const end = this.ends[node];
    let child = node + 1;
    for (let left = index; left > 0 && child < end; left--) child = this.ends[child];
    return child < end ? child : NO_NODE;
  }

  children(node: number): number[] {
    const children: number[] = [];
    if (node < 0) return children;
    for (let child = node + 1; child < this.ends[node]; child = this.ends[child])
      children.push(child);
    return children;
  }

  childCount(node: number): number {
    if (node < 0) return 0;
    let count = 0;
    for (let child = node + 1; child < this.ends[node]; child = this.ends[child]) count++;
    return count;
  }

  /** The children two at a time, as a dictionary or a bag has them. */
  entries(node: number): [key: number, value: number][] {
    const children = this.children(node);
    const entries: [number, number][] = [];
    for (let at = 0; at + 1 < children.length; at += 2)
      entries.push([children[at], children[at + 1]]);
    return entries;
  }

  cursor(node = 0): Cursor {
    return new Cursor(this, node);
  }

  protected endOffset(node: number): number {
    const next = this.ends[node];
    return this.offsets[next] - (this.kinds[next] >> GAP_SHIFT);
  }

  private shorten(qualified: string): string {
    let name = this.shortTypeNames.get(qualified);
    if (name === undefined) this.shortTypeNames.set(qualified, (name = withoutAssembly(qualified)));
    return name;
  }
}

function nodesAmong(
  mask: number,
  leastBytes: number,
  count: number,
  kinds: Uint8Array,
  offsets: Uint32Array,
  ends: Uint32Array,
): number[] {
  const nodes: number[] = [];
  for (let node = 0; node < count; node++) {
    const kind: Kind = kinds[node] & KIND_MASK;
    if (((mask >> kind) & 1) === 0) continue;
    const next = ends[node];
    if (
      kind === Kind.Stored ||
      offsets[next] - (kinds[next] >> GAP_SHIFT) - offsets[node] >= leastBytes
    )
      nodes.push(node);
  }
  return nodes;
}

function distances(
  nodes: Uint32Array,
  kinds: Uint8Array,
  offsets: Uint32Array,
  ends: Uint32Array,
): Uint32Array {
  const sizes = new Uint32Array(nodes.length);
  for (let at = 0; at < nodes.length; at++) {
    const next = ends[nodes[at]];
    sizes[at] = offsets[next] - (kinds[next] >> GAP_SHIFT) - offsets[nodes[at]];
  }
  return sizes;
}

/** One node of a tree, for callers that would rather not carry indexes. */
export class Cursor implements Value {
  constructor(
    readonly tree: Tree,
    readonly node: number,
  ) {}

  get type(): string {
    return this.tree.type(this.node);
  }

  get name(): string | undefined {
    return this.tree.stored(this.node)?.name;
  }

  get value(): Scalar | undefined {
    return this.tree.value(this.node);
  }

  get typeName(): string | undefined {
    return this.tree.typeName(this.node);
  }

  get qualifiedType(): string | undefined {
    return this.tree.qualifiedType(this.node);
  }

  get offset(): number {
    return this.tree.offset(this.node);
  }

  get bytes(): number {
    return this.tree.size(this.node);
  }

  get raw(): Uint8Array | undefined {
    return this.tree.raw(this.node);
  }

  get children(): Cursor[] {
    return this.tree.children(this.node).map((child) => new Cursor(this.tree, child));
  }
}
