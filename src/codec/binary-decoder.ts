import { HEADER } from './aspnet2/tokens.ts';
import { ByteReader } from './byte-reader.ts';
import { asDecodeError } from './errors.ts';
import { StoredObjects } from './stored/splice.ts';
import { TreeBuilder, type Columns } from './tree-builder.ts';
import type { ParsedPayload, Tree } from './tree.ts';

/** What the decoders of the two binary dialects have in common. */
export abstract class BinaryDecoder {
  protected readonly reader: ByteReader;
  protected readonly builder: TreeBuilder;
  protected readonly storedObjects: StoredObjects;
  /** Where the last value that made it into the tree ends, should the next one fail. */
  protected valueStart: number = HEADER.length;

  constructor(protected readonly bytes: Uint8Array) {
    this.reader = new ByteReader(bytes, HEADER.length);
    this.builder = new TreeBuilder(bytes.length);
    this.storedObjects = new StoredObjects(this.builder);
  }

  protected abstract readAll(): void;
  protected abstract treeOf(columns: Columns): Tree;

  decode(): ParsedPayload {
    let failure;
    try {
      this.readAll();
    } catch (error) {
      failure = asDecodeError(error);
    }
    const columns = this.builder.finish(failure ? this.valueStart : this.reader.position);
    return { tree: this.treeOf(columns), failure };
  }

  /** A length, then a BinaryFormatter stream. */
  protected readBinary(nodeOffset: number): void {
    const { reader } = this;
    const stream = reader.slice(reader.count());
    this.storedObjects.add(stream, {
      nodeOffset,
      offset: reader.position - stream.length,
      scale: 1,
    });
  }
}
