import { ByteWriter } from '../byte-writer.ts';
import { parseColor, parseDateTime, parseUnit } from '../dotnet-values.ts';
import type { Value } from '../value.ts';
import { EVENT_HASH_BYTES, HEADER, PRESET_TYPES, STRING_SLOTS, Token } from './tokens.ts';

/** Makes the same choices as ObjectStateFormatter, so a decoded payload comes back byte for byte. */
export function encodeAspnet2(root: Value): Uint8Array<ArrayBuffer> {
  const encoder = new Encoder();
  encoder.write(root);
  return encoder.writer.finish();
}

export class Encoder {
  readonly writer = new ByteWriter().bytes(HEADER);
  private readonly types = new Map(PRESET_TYPES.map((name, index) => [name, index]));
  private readonly slotOfString = new Map<string, number>();
  private readonly stringInSlot: string[] = [];
  private stringsAdded = 0;

  write(node: Value): unknown {
    const { writer } = this;
    const { type, value } = node;
    switch (type) {
      case 'Null':
        return writer.byte(Token.Null);
      case 'Pair':
        return this.writeAll(Token.Pair, node.children);
      case 'Triplet':
        return this.writeAll(Token.Triplet, node.children);
      case 'ArrayList':
        return this.writeAll(Token.ArrayList, node.children, 1);
      case 'Hashtable':
        return this.writeAll(Token.Hashtable, node.children, 2);
      case 'HybridDictionary':
        return this.writeAll(Token.HybridDictionary, node.children, 2);
      case 'Array':
        return this.writeArray(node.qualifiedType ?? 'System.Object', node.children ?? []);
      case 'String':
        return value === ''
          ? writer.byte(Token.EmptyString)
          : writer.byte(Token.String).string(String(value));
      case 'IndexedString':
        return this.writeIndexedString(String(value));
      case 'Boolean':
        return writer.byte(value ? Token.True : Token.False);
      case 'Int32':
        return value === 0
          ? writer.byte(Token.Zero)
          : writer.byte(Token.Int32).varint(Number(value));
      case 'Int16':
        return writer.byte(Token.Int16).int16(Number(value));
      case 'Byte':
        return writer.byte(Token.Byte).byte(Number(value));
      case 'Char':
        return writer.byte(Token.Char).text(String(value));
      case 'Double':
        return writer.byte(Token.Double).double(Number(value));
      case 'Single':
        return writer.byte(Token.Single).single(Number(value));
      case 'DateTime':
        writer.byte(Token.DateTime);
        return node.raw ? writer.bytes(node.raw) : writer.int64(parseDateTime(String(value)));
      case 'Color':
        return this.writeColor(String(value));
      case 'Unit':
        return this.writeUnit(String(value));
      case 'Type':
        return this.writeTyped(Token.Type, node.qualifiedType);
      case 'Enum':
        return this.writeTyped(Token.Enum, node.qualifiedType).varint(Number(value));
      case 'Converted':
        return this.writeTyped(Token.Converted, node.qualifiedType).string(String(value));
      case 'Binary': {
        const { raw = [] } = node;
        return writer.byte(Token.Binary).varint(raw.length).bytes(raw);
      }
      case 'EventValidation': {
        const { raw = [] } = node;
        return writer
          .byte(Token.EventValidation)
          .byte(0)
          .varint(raw.length / EVENT_HASH_BYTES)
          .bytes(raw);
      }
      default:
        throw new TypeError(`The aspnet2 dialect has no ${type}.`);
    }
  }

  /** `perItem` is how many children make one counted item; without it no count is written. */
  private writeAll(token: Token, children: readonly Value[] = [], perItem?: number): void {
    this.writer.byte(token);
    if (perItem) this.writer.varint(children.length / perItem);
    for (const child of children) this.write(child);
  }

  private writeArray(itemType: string, items: readonly Value[]): void {
    const { writer } = this;
    if (itemType === 'System.String' && items.every((item) => item.type === 'String')) {
      writer.byte(Token.StringArray).varint(items.length);
      for (const item of items) writer.string(String(item.value));
      return;
    }
    const used = items.reduce((count, item) => count + Number(item.type !== 'Null'), 0);
    const isSparse = items.length > 3 && used <= items.length / 4;
    this.writeTyped(isSparse ? Token.SparseArray : Token.Array, itemType).varint(items.length);
    if (isSparse) writer.varint(used);
    items.forEach((item, slot) => {
      if (isSparse && item.type === 'Null') return;
      if (isSparse) writer.varint(slot);
      this.write(item);
    });
  }

  writeIndexedString(text: string): ByteWriter {
    const known = this.slotOfString.get(text);
    if (known !== undefined) return this.writer.byte(Token.IndexedString).byte(known);
    const slot = this.stringsAdded++ % STRING_SLOTS;
    this.slotOfString.delete(this.stringInSlot[slot]);
    this.slotOfString.set((this.stringInSlot[slot] = text), slot);
    return this.writer.byte(Token.IndexedStringAdd).string(text);
  }

  writeTyped(token: Token, type = 'System.Object'): ByteWriter {
    const writer = this.writer.byte(token);
    const known = this.types.get(type);
    if (known !== undefined) return writer.byte(Token.TypeReference).varint(known);
    this.types.set(type, this.types.size);
    const hasAssembly = type.lastIndexOf(',') > type.lastIndexOf(']');
    return writer.byte(hasAssembly ? Token.TypeAdd : Token.TypeAddSystemWeb).string(type);
  }

  private writeColor(text: string): ByteWriter {
    if (text === '') return this.writer.byte(Token.EmptyColor);
    const color = parseColor(text);
    return 'argb' in color
      ? this.writer.byte(Token.Color).int32(color.argb)
      : this.writer.byte(Token.KnownColor).varint(color.known);
  }

  private writeUnit(text: string): ByteWriter {
    if (text === '') return this.writer.byte(Token.EmptyUnit);
    const { size, unitType } = parseUnit(text);
    return this.writer.byte(Token.Unit).double(size).int32(unitType);
  }
}
