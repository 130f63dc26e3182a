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
    if (builder.unreadable.size >= MAX_FAILURES) return builder.add(Kind.Binary, place.nodeOffset);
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
