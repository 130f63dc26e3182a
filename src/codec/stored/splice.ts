import { asDecodeError } from '../errors.ts';
import type { TreeBuilder } from '../tree-builder.ts';
import { Kind } from '../value.ts';
import { Budget, type Graph } from './graph.ts';
import { readGraph } from './records.ts';
import { showGraph, type ShownNode } from './show.ts';

/** Where a stream lies in its payload. In ASP.NET 1.x it lies there as base64, and is longer. */
export interface StreamPlace {
  nodeOffset: number;
  offset: number;
  scale: number;
}

/** Each failure costs an exception, so a payload of nothing else is not tried to its end. */
const MAX_FAILURES = 10_000;

/** Up to this depth a stored byte array can be a wrapper around the real payload. */
const WRAPPER_DEPTH = 2;
const GLANCE_BYTES = 50_000;

let glance: { bytesLeft: number } | undefined;

/**
 * Runs a decode that opens only the first stored objects. They cost a hundred times more than other
 * values, and no control's size depends on them. A decode never yields, so none other is affected.
 */
export function atAGlance<Result>(decode: () => Result): { result: Result; isWhole: boolean } {
  const current = (glance = { bytesLeft: GLANCE_BYTES });
  try {
    return { result: decode(), isWhole: current.bytesLeft >= 0 };
  } finally {
    glance = undefined;
  }
}

/** Adds Binary nodes to a tree, with their content below them. */
export class StoredObjects {
  private readonly budget = new Budget();

  constructor(private readonly builder: TreeBuilder) {}

  /** For a stream with no length before it, which must be read to find its end. */
  read(bytes: Uint8Array): Graph {
    return readGraph(bytes, this.budget);
  }

  /** A stream that cannot be read stays a blob with the reason. Only a broken limit is thrown. */
  add(stream: Uint8Array | Graph, place: StreamPlace): void {
    const { builder } = this;
    const isPutOff =
      glance && builder.depth > WRAPPER_DEPTH && (glance.bytesLeft -= stream.length) < 0;
    if (isPutOff || builder.unreadable.size >= MAX_FAILURES)
      return builder.add(Kind.Binary, place.nodeOffset);
    let nodes: ShownNode[];
    try {
      nodes = showGraph(stream instanceof Uint8Array ? this.read(stream) : stream);
    } catch (error) {
      const { reason, message } = asDecodeError(error);
      if (reason === 'too-large') throw error;
      builder.unreadable.set(builder.count, `The stored object cannot be read: ${message}.`);
      return builder.add(Kind.Binary, place.nodeOffset);
    }
    builder.open(Kind.Binary, place.nodeOffset, 0);
    for (const node of nodes) this.addNode(node, place);
    builder.close();
  }

  private addNode(node: ShownNode, place: StreamPlace): void {
    const { builder } = this;
    const { children } = node;
    node.children = undefined;
    node.offset = place.offset + Math.floor(node.offset * place.scale);
    node.bytes = Math.floor(node.bytes * place.scale);
    const index = builder.stored.push(node) - 1;
    if (!children) return builder.add(Kind.Stored, index);
    builder.open(Kind.Stored, index, 0);
    for (const child of children) this.addNode(child, place);
    builder.close();
  }
}
