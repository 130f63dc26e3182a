import { BinaryDecoder } from '../binary-decoder.ts';
import { invalid, tooLarge } from '../errors.ts';
import { Step, stepTable } from '../fast-scan.ts';
import { LIMITS } from '../limits.ts';
import type { Columns } from '../tree-builder.ts';
import type { ParsedPayload, Tree } from '../tree.ts';
import { Kind } from '../value.ts';
import { EVENT_HASH_BYTES, PRESET_TYPES, STRING_SLOTS, Token } from './tokens.ts';
import { Aspnet2Tree } from './tree.ts';

interface SparseArray {
  depth: number;
  length: number;
  nextSlot: number;
}

const STEPS = stepTable([
  [Token.Null, Step.Bare, Kind.Null],
  [Token.Zero, Step.Bare, Kind.Int32],
  [Token.True, Step.Bare, Kind.Boolean],
  [Token.False, Step.Bare, Kind.Boolean],
  [Token.EmptyString, Step.Bare, Kind.String],
  [Token.Pair, Step.Pair, Kind.Pair],
  [Token.ArrayList, Step.List, Kind.ArrayList],
  [Token.Int32, Step.Varint, Kind.Int32],
  [Token.Byte, Step.Byte, Kind.Byte],
  [Token.String, Step.Text, Kind.String],
  [Token.IndexedString, Step.ByteSlot, Kind.IndexedString],
]);

export function decodeAspnet2(bytes: Uint8Array): ParsedPayload {
  return new Decoder(bytes).decode();
}

class Decoder extends BinaryDecoder {
  /** Where the text of each type name and of each indexed string lies. */
  private readonly typeOffsets: number[] = [];
  private readonly stringOffsets: number[] = [];
  private readonly sparseArrays: SparseArray[] = [];
  private sparseDepth = 0;

  protected treeOf(columns: Columns): Tree {
    return new Aspnet2Tree(this.bytes, columns, this.typeOffsets, this.stringOffsets);
  }

  protected readAll(): void {
    const { builder, reader, bytes, stringOffsets } = this;
    for (this.readValue(); builder.depth > 0;) {
      reader.position = builder.scan(
        bytes,
        reader.position,
        STEPS,
        Math.min(stringOffsets.length, STRING_SLOTS),
        this.sparseDepth,
      );
      if (builder.depth === 0) return;
      if (builder.depth === this.sparseDepth) {
        this.continueSparseArray();
      } else if (builder.expected === 0) {
        builder.close();
      } else {
        builder.expected--;
        this.readValue();
      }
    }
  }

  private readValue(): void {
    const { reader, builder } = this;
    const start = (this.valueStart = reader.position);
    const token: Token = reader.byte();
    switch (token) {
      case Token.Null:
        return builder.add(Kind.Null, start);
      case Token.Pair:
        return builder.open(Kind.Pair, start, 2);
      case Token.ArrayList:
        return builder.open(Kind.ArrayList, start, reader.count());
      case Token.Int32:
        reader.varint();
        return builder.add(Kind.Int32, start);
      case Token.Zero:
        return builder.add(Kind.Int32, start);
      case Token.String:
        return this.readString(Kind.String, start);
      case Token.IndexedString:
        if (reader.byte() >= Math.min(this.stringOffsets.length, STRING_SLOTS)) {
          throw invalid('a value refers to a string that was never written', start);
        }
        return builder.add(Kind.IndexedString, start);
      case Token.Triplet:
        return builder.open(Kind.Triplet, start, 3);
      case Token.Hashtable:
      case Token.HybridDictionary: {
        const kind = token === Token.Hashtable ? Kind.Hashtable : Kind.HybridDictionary;
        return builder.open(kind, start, Math.min(reader.count(), 2 ** 29) * 2);
      }
      case Token.Array:
        this.readType();
        return builder.open(Kind.Array, start, reader.count());
      case Token.StringArray:
        return this.readStringArray(start);
      case Token.Binary:
        return this.readBinary(start);
      case Token.SparseArray:
        return this.openSparseArray(start);
      default:
        return builder.add(this.skipScalar(token, start), start);
    }
  }

  private skipScalar(token: Token, start: number): Kind {
    const { reader } = this;
    switch (token) {
      case Token.True:
      case Token.False:
        return Kind.Boolean;
      case Token.EmptyString:
        return Kind.String;
      case Token.EmptyColor:
        return Kind.Color;
      case Token.EmptyUnit:
        return Kind.Unit;
      case Token.Byte:
        return this.skip(1, Kind.Byte);
      case Token.Int16:
        return this.skip(2, Kind.Int16);
      case Token.Single:
        return this.skip(4, Kind.Single);
      case Token.Color:
        return this.skip(4, Kind.Color);
      case Token.Double:
        return this.skip(8, Kind.Double);
      case Token.DateTime:
        return this.skip(8, Kind.DateTime);
      case Token.Unit:
        return this.skip(12, Kind.Unit);
      case Token.Char:
        reader.char();
        return Kind.Char;
      case Token.KnownColor:
        reader.varint();
        return Kind.Color;
      case Token.IndexedStringAdd:
        reader.skip(reader.count());
        this.stringOffsets.push(start + 1);
        return Kind.IndexedString;
      case Token.Type:
        this.readType();
        return Kind.Type;
      case Token.Enum:
        this.readType();
        reader.varint();
        return Kind.Enum;
      case Token.Converted:
        this.readType();
        return this.skip(reader.count(), Kind.Converted);

      case Token.EventValidation:
        if (reader.byte() !== 0) throw invalid('an event list has an unknown version', start);
        return this.skip(reader.count() * EVENT_HASH_BYTES, Kind.EventValidation);
      default:
        throw invalid(`${token} is not a token of this format`, start);
    }
  }

  private skip(length: number, kind: Kind): Kind {
    this.reader.skip(length);
    return kind;
  }

  /** A string that is cut short still enters the tree: it may be most of the state. */
  private readString(kind: Kind, start: number): void {
    const length = this.reader.count();
    this.builder.add(kind, start);
    this.valueStart = this.bytes.length;
    this.reader.skip(length);
  }

  private readStringArray(start: number): void {
    const count = this.reader.count();
    this.builder.open(Kind.Array, start, 0);
    for (let item = 0; item < count; item++) {
      this.readString(Kind.BareString, (this.valueStart = this.reader.position));
    }
  }

  private readType(): void {
    const { reader } = this;
    const start = reader.position;
    const token: Token = reader.byte();
    if (token === Token.TypeAdd || token === Token.TypeAddSystemWeb) {
      reader.skip(reader.count());
      this.typeOffsets.push(start + 1);
    } else if (token !== Token.TypeReference) {
      throw invalid(`${token} does not start a type`, start);
    } else if (reader.count() >= PRESET_TYPES.length + this.typeOffsets.length) {
      throw invalid('a value refers to a type that was never written', start);
    }
  }

  private openSparseArray(start: number): void {
    const { reader, builder } = this;
    this.readType();
    const length = reader.count();
    const items = reader.count();
    if (items > length) throw invalid('an array has more items than slots', start);
    if (builder.count + length > LIMITS.values) throw tooLarge('values');
    builder.open(Kind.Array, start, items);
    this.sparseDepth = builder.depth;
    this.sparseArrays.push({ depth: builder.depth, length, nextSlot: 0 });
  }

  private continueSparseArray(): void {
    const { reader, builder, sparseArrays } = this;
    const array = sparseArrays[sparseArrays.length - 1];
    const start = (this.valueStart = reader.position);
    if (builder.expected === 0) {
      builder.addOmitted(array.length - array.nextSlot, start);
      builder.close();
      sparseArrays.pop();
      this.sparseDepth = sparseArrays.at(-1)?.depth ?? 0;
      return;
    }
    const slot = reader.count();
    if (slot < array.nextSlot || slot >= array.length)
      throw invalid('an array index is out of order or range', start);
    builder.addOmitted(slot - array.nextSlot, start);
    array.nextSlot = slot + 1;
    builder.expected--;
    const node = builder.count;
    const indexBytes = reader.position - start;
    try {
      this.readValue();
    } finally {
      if (builder.count > node) builder.setGapBefore(node, indexBytes);
      else this.valueStart = start;
    }
  }
}
