import { formatArgb, formatKnownColor, formatTicks } from '../dotnet-values.ts';
import type { Columns } from '../tree-builder.ts';
import { Tree } from '../tree.ts';
import { Kind, type Scalar } from '../value.ts';
import { FONT_UNIT, Token } from './tokens.ts';

export class MonoTree extends Tree {
  readonly dialect = 'mono';
  private readonly cachedTexts: string[] = [];

  constructor(
    bytes: Uint8Array,
    columns: Columns,
    private readonly cache: readonly number[],
  ) {
    super(bytes, columns);
  }

  raw(node: number): Uint8Array | undefined {
    const reader = this.reader.seek(this.offsets[node]);
    const token: Token = reader.byte();
    if (this.kind(node) === Kind.Stored) return undefined;
    if (token === Token.Enum) this.readType();
    else if (token === Token.Binary) reader.count();
    else if (token !== Token.PrimitiveArray && token !== Token.DateTime) return undefined;
    return this.bytes.subarray(reader.position, this.endOffset(node));
  }

  inlineTextStart(node: number): number {
    const reader = this.reader.seek(this.offsets[node]);
    if (reader.byte() !== Token.String) return -1;
    reader.count();
    return reader.position;
  }

  protected wireValue(node: number): Scalar | undefined {
    this.reader.seek(this.offsets[node]);
    return this.readValue();
  }

  protected wireType(node: number): string {
    const start = this.offsets[node];
    const token: Token = this.reader.seek(start).byte();
    if (token === Token.ObjectArray) return 'System.Object';
    if (token === Token.FontUnit || token === Token.CachedFontUnit) return FONT_UNIT;
    if (token === Token.Type || token === Token.CachedType) this.reader.seek(start);
    return this.readType();
  }

  private readValue(): Scalar | undefined {
    const { reader } = this;
    const token: Token = reader.byte();
    switch (token) {
      case Token.String:
      case Token.IndexedString:
      case Token.Unit:
      case Token.FontUnit:
        return reader.string();
      case Token.CachedString:
      case Token.CachedIndexedString:
      case Token.CachedUnit:
      case Token.CachedFontUnit:
        return this.readCachedText();
      case Token.SmallInt32:
      case Token.Byte:
        return reader.byte();
      case Token.Int32:
        return reader.int32();
      case Token.Int16:
        return reader.int16();
      case Token.Int64:
        return String(reader.int64());
      case Token.True:
        return true;
      case Token.False:
        return false;
      case Token.Char:
        return reader.char();
      case Token.DateTime:
        return formatTicks(reader.uint64());
      case Token.Color:
        return formatArgb(reader.int32());
      case Token.KnownColor: {
        const known = reader.int32();
        return known === -1 ? '' : formatKnownColor(known);
      }
      case Token.Enum:
        this.readType();
        return Number(this.readValue());
      case Token.Converted:
        this.readType();
        return reader.byte() === Token.Converted ? reader.string() : this.readCachedText();
      default:
        return undefined;
    }
  }

  private readCachedText(): string {
    const slot = this.reader.uint16();
    return (this.cachedTexts[slot] ??= this.reader.seek(this.cache[slot]).string());
  }

  private readType(): string {
    const { reader } = this;
    const readName = (): string => [reader.string(), reader.string()].filter(Boolean).join(', ');
    if (reader.byte() === Token.Type) return readName();
    const slot = reader.uint16();
    const after = reader.position;
    reader.seek(this.cache[slot]);
    const name = (this.cachedTexts[slot] ??= readName());
    reader.seek(after);
    return name;
  }
}
