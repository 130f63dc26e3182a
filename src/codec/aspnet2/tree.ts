import { countBelow } from '../../lib/sorted.ts';
import {
  formatArgb,
  formatDateTime,
  formatDouble,
  formatKnownColor,
  formatSingle,
  formatUnit,
} from '../dotnet-values.ts';
import type { Columns } from '../tree-builder.ts';
import { Tree } from '../tree.ts';
import { Kind, type Scalar } from '../value.ts';
import { EVENT_HASH_BYTES, PRESET_TYPES, STRING_SLOTS, Token } from './tokens.ts';

export class Aspnet2Tree extends Tree {
  readonly dialect = 'aspnet2';
  /** Type names and indexed strings by offset: a page asks for the same few a million times. */
  private readonly tableTexts = new Map<number, string>();

  constructor(
    bytes: Uint8Array,
    columns: Columns,
    private readonly typeOffsets: readonly number[],
    private readonly stringOffsets: readonly number[],
  ) {
    super(bytes, columns);
  }

  raw(node: number): Uint8Array | undefined {
    const reader = this.reader.seek(this.offsets[node] + 1);
    switch (this.kind(node)) {
      case Kind.DateTime:
        return reader.slice(8);
      case Kind.Binary:
        return reader.slice(reader.count());
      case Kind.EventValidation:
        reader.byte();
        return reader.slice(reader.count() * EVENT_HASH_BYTES);
      default:
        return undefined;
    }
  }

  inlineTextStart(node: number): number {
    const start = this.offsets[node];
    const isBare = this.kind(node) === Kind.BareString;
    if (!isBare && this.bytes[start] !== Token.String) return -1;
    this.reader.seek(isBare ? start : start + 1).count();
    return this.reader.position;
  }

  protected wireValue(node: number): Scalar | undefined {
    const start = this.offsets[node];
    const reader = this.reader.seek(start);
    if (this.kind(node) === Kind.BareString) return reader.clippedString();
    const token: Token = reader.byte();
    switch (token) {
      case Token.String:
        return reader.clippedString();
      case Token.IndexedStringAdd:
        return this.tableText(start + 1);
      case Token.IndexedString:
        return this.indexedString(reader.byte(), start);
      case Token.EmptyString:
      case Token.EmptyColor:
      case Token.EmptyUnit:
        return '';
      case Token.Zero:
        return 0;
      case Token.True:
        return true;
      case Token.False:
        return false;
      case Token.Int32:
        return reader.varint();
      case Token.Int16:
        return reader.int16();
      case Token.Byte:
        return reader.byte();
      case Token.Char:
        return reader.char();
      case Token.Double:
        return formatDouble(reader.double());
      case Token.Single:
        return formatSingle(reader.single());
      case Token.DateTime:
        return formatDateTime(reader.uint64());
      case Token.Color:
        return formatArgb(reader.int32());
      case Token.KnownColor:
        return formatKnownColor(reader.varint());
      case Token.Unit:
        return formatUnit(reader.double(), reader.int32());

      case Token.Enum:
        this.readType();
        return reader.varint();
      case Token.Converted:
        this.readType();
        return reader.string();
      case Token.EventValidation:
        return reader.seek(start + 2).count();
      default:
        return undefined;
    }
  }

  protected wireType(node: number): string {
    const token: Token = this.reader.seek(this.offsets[node]).byte();
    return token === Token.StringArray ? 'System.String' : this.readType();
  }

  private readType(): string {
    const { reader } = this;
    const token: Token = reader.byte();
    if (token !== Token.TypeReference) return reader.string();
    const index = reader.count();
    const after = reader.position;
    const name =
      PRESET_TYPES[index] ?? this.tableText(this.typeOffsets[index - PRESET_TYPES.length]);
    reader.seek(after);
    return name;
  }

  /** The table wraps round, so a slot means the last string put there before `offset`. */
  private indexedString(slot: number, offset: number): string {
    const { stringOffsets } = this;
    if (stringOffsets.length <= STRING_SLOTS) return this.tableText(stringOffsets[slot]);
    const rounds = Math.floor((countBelow(stringOffsets, offset) - 1 - slot) / STRING_SLOTS);
    return this.tableText(stringOffsets[slot + rounds * STRING_SLOTS]);
  }

  private tableText(offset: number): string {
    let text = this.tableTexts.get(offset);
    if (text === undefined) {
      text = this.reader.seek(offset).string();
      if (this.tableTexts.size < 100_000) this.tableTexts.set(offset, text);
    }
    return text;
  }
}
