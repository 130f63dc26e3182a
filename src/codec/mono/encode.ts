import { HEADER } from '../aspnet2/tokens.ts';
import { ByteWriter } from '../byte-writer.ts';
import { parseColor, parseDateTime } from '../dotnet-values.ts';
import type { Value } from '../value.ts';
import { CACHE_SLOTS, FONT_UNIT, Token } from './tokens.ts';

/** Where a BinaryFormatter stream's first record stands, and the records that Mono writes bare. */
const FIRST_RECORD = 17;
const PRIMITIVE_ARRAY_RECORD = 15;
const END_RECORD = 11;

export function encodeMono(root: Value): Uint8Array<ArrayBuffer> {
  const encoder = new Encoder();
  encoder.write(root);
  return encoder.writer.finish();
}

class Encoder {
  readonly writer = new ByteWriter().bytes(HEADER);
  private readonly texts = new Map<string, number>();
  private readonly types = new Map<string, number>();

  write(node: Value): unknown {
    const { writer } = this;
    const { type, value } = node;
    switch (type) {
      case 'Null':
        return writer.byte(Token.Null);
      case 'Pair':
        return this.writeAll(writer.byte(Token.Pair), node.children);
      case 'Triplet':
        return this.writeAll(writer.byte(Token.Triplet), node.children);
      case 'ArrayList':
        return this.writeAll(writer.byte(Token.ArrayList), node.children, 1);
      case 'Hashtable':
        return this.writeAll(writer.byte(Token.Hashtable), node.children, 2);
      case 'Array': {
        const { qualifiedType = 'System.Object' } = node;
        const isPlain = qualifiedType === 'System.Object';
        writer.byte(isPlain ? Token.ObjectArray : Token.Array);
        return this.writeAll(isPlain ? writer : this.writeType(qualifiedType), node.children, 1);
      }
      case 'String':
        return this.writeText(Token.String, String(value));
      case 'IndexedString':
        return this.writeText(Token.IndexedString, String(value));
      case 'Unit':
        return this.writeText(Token.Unit, String(value));
      case 'Boolean':
        return writer.byte(value ? Token.True : Token.False);
      case 'Int32':
        return this.writeInt32(Number(value));
      case 'Int64':
        return writer.byte(Token.Int64).int64(BigInt(value!));
      case 'Int16':
        return writer.byte(Token.Int16).int16(Number(value));
      case 'Byte':
        return writer.byte(Token.Byte).byte(Number(value));
      case 'Char':
        return writer.byte(Token.Char).text(String(value));
      case 'DateTime':
        writer.byte(Token.DateTime);
        return node.raw
          ? writer.bytes(node.raw)
          : writer.int64(parseDateTime(String(value).replace('Z', '')));
      case 'Color': {
        const color = value === '' ? { known: -1 } : parseColor(String(value));
        return 'argb' in color
          ? writer.byte(Token.Color).int32(color.argb)
          : writer.byte(Token.KnownColor).int32(color.known);
      }
      case 'Type':
        return this.writeType(node.qualifiedType);
      case 'Enum':
        writer.byte(Token.Enum);
        this.writeType(node.qualifiedType);
        return node.raw ? writer.bytes(node.raw) : this.writeInt32(Number(value));
      case 'Converted':
        if (node.qualifiedType === FONT_UNIT) return this.writeText(Token.FontUnit, String(value));
        writer.byte(Token.Converted);
        this.writeType(node.qualifiedType);
        return this.writeText(Token.Converted, String(value));
      case 'Binary': {
        const { raw = new Uint8Array() } = node;
        const isBare = raw[FIRST_RECORD] === PRIMITIVE_ARRAY_RECORD && raw.at(-1) === END_RECORD;
        return (
          isBare ? writer.byte(Token.PrimitiveArray) : writer.byte(Token.Binary).varint(raw.length)
        ).bytes(raw);
      }
      default:
        throw new TypeError(`The mono dialect has no ${type}.`);
    }
  }

  private writeAll(writer: ByteWriter, children: readonly Value[] = [], perItem?: number): void {
    if (perItem) writer.varint(children.length / perItem);
    for (const child of children) this.write(child);
  }

  private writeInt32(value: number): ByteWriter {
    return value >= 0 && value <= 255
      ? this.writer.byte(Token.SmallInt32).byte(value)
      : this.writer.byte(Token.Int32).int32(value);
  }

  private writeText(token: Token, text: string): ByteWriter {
    const slot = this.cached(this.texts, text);
    return slot === undefined
      ? this.writer.byte(token).string(text)
      : this.writer.byte(token + 1).int16(slot);
  }

  private writeType(type = 'System.Object'): ByteWriter {
    const slot = this.cached(this.types, type);
    if (slot !== undefined) return this.writer.byte(Token.CachedType).int16(slot);
    const comma = type.indexOf(', ', type.lastIndexOf(']'));
    const [name, assembly] = comma < 0 ? [type, ''] : [type.slice(0, comma), type.slice(comma + 2)];
    return this.writer.byte(Token.Type).string(name).string(assembly);
  }

  /** Once its cache is full, Mono stops looking things up in it as well. */
  private cached(slots: Map<string, number>, key: string): number | undefined {
    const used = this.texts.size + this.types.size;
    if (used === CACHE_SLOTS) return undefined;
    const slot = slots.get(key);
    if (slot === undefined) slots.set(key, used);
    return slot;
  }
}
