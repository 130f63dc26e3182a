import { decodeBase64 } from '../base64.ts';
import type { Columns } from '../tree-builder.ts';
import { Tree } from '../tree.ts';
import { Kind, type Scalar } from '../value.ts';
import { FIRST_TYPE_NUMBER, PRESET_TYPES, readWord, wordEnd } from './syntax.ts';

export class Aspnet1Tree extends Tree {
  readonly dialect = 'aspnet1';

  constructor(
    bytes: Uint8Array,
    columns: Columns,
    private readonly endOffsets: Uint32Array,
    private readonly types: readonly string[],
  ) {
    super(bytes, columns);
  }

  raw(node: number): Uint8Array | undefined {
    return this.kind(node) === Kind.Binary ? decodeBase64(this.bracketed(node)).bytes : undefined;
  }

  /** Any text may hold escapes. */
  inlineTextStart(): number {
    return -1;
  }

  override sizesOf(nodes: Uint32Array): Uint32Array {
    return nodes.map((node) => this.size(node));
  }

  protected wireValue(node: number): Scalar | undefined {
    switch (this.kind(node)) {
      case Kind.String:
        return readWord(this.bytes, this.offsets[node]);
      case Kind.Int32:
        return Number(this.bracketed(node));
      case Kind.Boolean:
        return this.bracketed(node) === 't';
      case Kind.Converted:
        return this.bracketed(node);
      default:
        return undefined;
    }
  }

  protected wireType(node: number): string {
    const name = readWord(this.bytes, this.offsets[node] + Number(this.kind(node) === Kind.Array));
    if (!/^\d+$/.test(name)) return name || 'System.String';
    return PRESET_TYPES[Number(name)] ?? this.types[Number(name) - FIRST_TYPE_NUMBER];
  }

  protected override endOffset(node: number): number {
    return this.endOffsets[node];
  }

  private bracketed(node: number): string {
    return readWord(this.bytes, wordEnd(this.bytes, this.offsets[node]) + 1);
  }
}
