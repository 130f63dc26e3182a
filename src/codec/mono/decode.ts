import { BinaryDecoder } from '../binary-decoder.ts';
import { asDecodeError, DecodeError, invalid } from '../errors.ts';
import { Step, stepTable } from '../fast-scan.ts';
import type { Columns } from '../tree-builder.ts';
import type { ParsedPayload, Tree } from '../tree.ts';
import { Kind } from '../value.ts';
import { CACHE_SLOTS, Token } from './tokens.ts';
import { MonoTree } from './tree.ts';

/** The tokens with a fixed number of bytes after them. */
const FIXED = new Map<Token, [Kind, number]>([
  [Token.Int64, [Kind.Int64, 8]],
  [Token.Int32, [Kind.Int32, 4]],
  [Token.SmallInt32, [Kind.Int32, 1]],
  [Token.Int16, [Kind.Int16, 2]],
  [Token.Byte, [Kind.Byte, 1]],
  [Token.True, [Kind.Boolean, 0]],
  [Token.False, [Kind.Boolean, 0]],
  [Token.DateTime, [Kind.DateTime, 8]],
  [Token.Color, [Kind.Color, 4]],
  [Token.KnownColor, [Kind.Color, 4]],
]);

const COMMON: Parameters<typeof stepTable>[0] = [
  [Token.Null, Step.Bare, Kind.Null],
  [Token.True, Step.Bare, Kind.Boolean],
  [Token.False, Step.Bare, Kind.Boolean],
  [Token.Pair, Step.Pair, Kind.Pair],
  [Token.ObjectArray, Step.List, Kind.Array],
  [Token.ArrayList, Step.List, Kind.ArrayList],
  [Token.Hashtable, Step.Entries, Kind.Hashtable],
  [Token.SmallInt32, Step.Byte, Kind.Int32],
  [Token.CachedString, Step.WordSlot, Kind.String],
];
const STEPS = stepTable(COMMON);
/** A new text must be put in the cache, until that is full. */
const FULL_CACHE_STEPS = stepTable([...COMMON, [Token.String, Step.Text, Kind.String]]);

export function decodeMono(bytes: Uint8Array): ParsedPayload {
  return new Decoder(bytes).decode();
}

class Decoder extends BinaryDecoder {
  /** Where each cached text lies. */
  private readonly cache: number[] = [];

  protected treeOf(columns: Columns): Tree {
    return new MonoTree(this.bytes, columns, this.cache);
  }

  protected readAll(): void {
    const { builder, reader, bytes, cache } = this;
    for (this.readValue(); builder.depth > 0;) {
      reader.position = builder.scan(
        bytes,
        reader.position,
        cache.length < CACHE_SLOTS ? STEPS : FULL_CACHE_STEPS,
        cache.length,
        0,
      );
      if (builder.depth === 0) return;
      if (builder.expected-- === 0) builder.close();
      else this.readValue();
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
      case Token.ObjectArray:
        return builder.open(Kind.Array, start, reader.count());
      case Token.ArrayList:
        return builder.open(Kind.ArrayList, start, reader.count());
      case Token.Hashtable:
        return builder.open(Kind.Hashtable, start, Math.min(reader.count(), 2 ** 29) * 2);
      case Token.String:
      case Token.CachedString:
        this.skipText(token === Token.CachedString);
        return builder.add(Kind.String, start);
      case Token.Triplet:
        return builder.open(Kind.Triplet, start, 3);
      case Token.Array:
        this.skipType(reader.byte());
        return builder.open(Kind.Array, start, reader.count());
      case Token.Binary:
        return this.readBinary(start);
      case Token.PrimitiveArray:
        return this.readBareStream(start);
      default:
        return builder.add(this.skipScalar(token, start), start);
    }
  }

  private readBareStream(start: number): void {
    const offset = start + 1;
    let graph;
    try {
      graph = this.storedObjects.read(this.bytes.subarray(offset));
    } catch (error) {
      const failure = asDecodeError(error);
      throw new DecodeError(failure.reason, failure.message, offset + (failure.offset ?? 0));
    }
    this.reader.skip(graph.length);
    this.storedObjects.add(graph, { nodeOffset: start, offset, scale: 1 });
  }

  private skipScalar(token: Token, start: number): Kind {
    const { reader } = this;
    switch (token) {
      case Token.IndexedString:
      case Token.CachedIndexedString:
        this.skipText(token === Token.CachedIndexedString);
        return Kind.IndexedString;
      case Token.Unit:
      case Token.CachedUnit:
        this.skipText(token === Token.CachedUnit);
        return Kind.Unit;
      case Token.FontUnit:
      case Token.CachedFontUnit:
        this.skipText(token === Token.CachedFontUnit);
        return Kind.Converted;
      case Token.Char:
        reader.char();
        return Kind.Char;
      case Token.Type:
      case Token.CachedType:
        this.skipType(token);
        return Kind.Type;
      case Token.Enum: {
        this.skipType(reader.byte());
        const number: Token = reader.byte();
        if (number < Token.Int64 || number > Token.Byte)
          throw invalid('an enum has no number', start);
        this.skipScalar(number, start);
        return Kind.Enum;
      }
      case Token.Converted: {
        this.skipType(reader.byte());
        const text: Token = reader.byte();
        if (text !== Token.Converted && text !== Token.CachedConverted)
          throw invalid('a converted value has no text', start);
        this.skipText(text === Token.CachedConverted);
        return Kind.Converted;
      }
      default: {
        const fixed = FIXED.get(token);
        if (!fixed) throw invalid(`${token} is not a token of this format`, start);
        reader.skip(fixed[1]);
        return fixed[0];
      }
    }
  }

  /** Returns where the text lies. */
  private skipText(isCached: boolean): number {
    const { reader, cache } = this;
    const start = reader.position;
    if (isCached) {
      const slot = reader.uint16();
      if (slot >= cache.length)
        throw invalid('a value refers to a text that was never written', start);
      return cache[slot];
    }
    reader.skip(reader.count());
    if (cache.length < CACHE_SLOTS) cache.push(start);
    return start;
  }

  private skipType(token: Token): void {
    const { reader } = this;
    const start = reader.position - 1;
    const isType =
      (token === Token.Type || token === Token.CachedType) &&
      this.bytes[this.skipText(token === Token.CachedType) - 1] === Token.Type;
    if (!isType) throw invalid('a type is missing', start);
    if (token === Token.Type) reader.skip(reader.count());
  }
}
