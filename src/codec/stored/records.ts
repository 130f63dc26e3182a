// Reads the records of [MS-NRBF].
import { ByteReader } from '../byte-reader.ts';
import { endsEarly, invalid, tooLarge } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import {
  Graph,
  readScalar,
  type ArrayItem,
  type Budget,
  type Item,
  type ObjectItem,
  type Slot,
} from './graph.ts';
import { readPrimitiveType, type Primitive } from './primitives.ts';

const enum Record {
  Header = 0,
  ClassWithId = 1,
  SystemClass = 2,
  Class = 3,
  SystemClassWithTypes = 4,
  ClassWithTypes = 5,
  String = 6,
  Array = 7,
  TypedPrimitive = 8,
  Reference = 9,
  Null = 10,
  End = 11,
  Library = 12,
  FewNulls = 13,
  ManyNulls = 14,
  PrimitiveArray = 15,
  ObjectArray = 16,
  StringArray = 17,
}

const enum BinaryType {
  Primitive,
  String,
  Object,
  SystemClass,
  Class,
  ObjectArray,
  StringArray,
  PrimitiveArray,
}

interface MemberType {
  name: string;
  /** Set where the value is written bare, with no record around it. */
  primitive?: Primitive;
}

interface ClassInfo {
  typeName: string;
  names: string[];
  types: MemberType[];
}

const MAX_RANK = 32;
const FIRST_SHAPE_WITH_BOUNDS = 3;

export function readGraph(bytes: Uint8Array, budget: Budget): Graph {
  return new RecordReader(new Graph(bytes, budget)).read();
}

class RecordReader {
  private readonly reader: ByteReader;
  private readonly classes = new Map<number, ClassInfo>();
  private readonly libraries = new Map<number, string>();
  private depth = 0;

  constructor(private readonly graph: Graph) {
    this.reader = new ByteReader(graph.bytes);
  }

  read(): Graph {
    const { reader, graph } = this;
    const isHeader = reader.byte() === Record.Header;
    graph.rootId = reader.int32();
    reader.skip(4);
    if (!isHeader || reader.int32() !== 1 || reader.int32() !== 0)
      throw invalid('it has no BinaryFormatter header', 0);
    for (let record = this.nextRecord(); record !== Record.End; record = this.nextRecord()) {
      graph.budget.spend(1);
      this.readRecord(record);
    }
    graph.length = reader.position;
    return graph;
  }

  private nextRecord(): Record {
    const { reader } = this;
    let record: Record;
    while ((record = reader.byte()) === Record.Library) {
      this.graph.budget.spend(1);
      this.libraries.set(reader.int32(), reader.string());
    }
    return record;
  }

  private readRecord(record: Record): Slot {
    const { reader } = this;
    const offset = reader.position - 1;
    if (record === Record.Null) return null;
    if (record === Record.Reference) return reader.int32();
    if (record === Record.TypedPrimitive) return readScalar(reader, readPrimitiveType(reader));
    if (++this.depth > LIMITS.depth) throw tooLarge('depth');
    const id = reader.int32();
    const item = this.readObject(record, id, offset);
    item.bytes = reader.position - offset;
    this.graph.objects.set(id, item);
    this.depth--;
    return item;
  }

  private readObject(record: Record, id: number, offset: number): NonNullable<Item> {
    const { reader } = this;
    switch (record) {
      case Record.String:
        return { is: 'scalar', type: 'String', value: reader.string(), offset, bytes: 0 };
      case Record.ClassWithId:
        return this.readMembers(this.classes.get(reader.int32()), offset);
      case Record.SystemClass:
      case Record.Class:
      case Record.SystemClassWithTypes:
      case Record.ClassWithTypes:
        this.classes.set(id, this.readClassInfo(record));
        return this.readMembers(this.classes.get(id), offset);
      case Record.PrimitiveArray:
        return this.readItems([this.length()], this.readMemberType(BinaryType.Primitive), offset);
      case Record.ObjectArray:
        return this.readItems([this.length()], { name: 'System.Object' }, offset);
      case Record.StringArray:
        return this.readItems([this.length()], { name: 'System.String' }, offset);
      case Record.Array: {
        const shape = reader.byte();
        const rank = this.length();
        if (rank < 1 || rank > MAX_RANK) throw invalid(`an array has ${rank} dimensions`, offset);
        const lengths = Array.from({ length: rank }, () => this.length());
        if (shape >= FIRST_SHAPE_WITH_BOUNDS) reader.skip(rank * 4);
        return this.readItems(lengths, this.readMemberType(reader.byte()), offset);
      }
      default:
        throw invalid(`record type ${record} does not belong here`, offset);
    }
  }

  private readClassInfo(record: Record): ClassInfo {
    const { reader } = this;
    const name = reader.string();
    const count = this.length();
    if (count > reader.remaining) throw endsEarly(reader.bytes.length);
    this.graph.budget.spend(count);
    const names = Array.from({ length: count }, () => reader.string());
    const hasTypes = record === Record.SystemClassWithTypes || record === Record.ClassWithTypes;
    const types = hasTypes
      ? Array.from(reader.slice(count), (type) => this.readMemberType(type))
      : [];
    const library =
      record === Record.Class || record === Record.ClassWithTypes
        ? this.libraries.get(reader.int32())
        : undefined;
    return { typeName: library ? `${name}, ${library}` : name, names, types };
  }

  private readMemberType(type: BinaryType): MemberType {
    const { reader } = this;
    switch (type) {
      case BinaryType.Primitive: {
        const primitive = readPrimitiveType(reader);
        return { name: `System.${primitive.type}`, primitive };
      }
      case BinaryType.String:
        return { name: 'System.String' };
      case BinaryType.Object:
        return { name: 'System.Object' };
      case BinaryType.SystemClass:
        return { name: reader.string() };
      case BinaryType.Class:
        return {
          name: [reader.string(), this.libraries.get(reader.int32())].filter(Boolean).join(', '),
        };
      case BinaryType.ObjectArray:
        return { name: 'System.Object[]' };
      case BinaryType.StringArray:
        return { name: 'System.String[]' };
      case BinaryType.PrimitiveArray:
        return { name: `System.${readPrimitiveType(reader).type}[]` };
      default:
        throw invalid(`${type as number} is not a member type`, reader.position);
    }
  }

  private readMembers(info: ClassInfo | undefined, offset: number): ObjectItem {
    if (!info) throw invalid('an object refers to a class that was never described', offset);
    const { typeName, names, types } = info;
    return {
      is: 'object',
      typeName,
      names,
      values: this.readSlots(names.length, types),
      offset,
      bytes: 0,
    };
  }

  private readItems(lengths: number[], { name, primitive }: MemberType, offset: number): ArrayItem {
    const { reader } = this;
    const count = lengths.includes(0) ? 0 : lengths.reduce((product, length) => product * length);
    const array: ArrayItem = { is: 'array', itemType: name, lengths, values: [], offset, bytes: 0 };
    if (!primitive) return { ...array, values: this.readSlots(count, []) };
    array.packed = { primitive, offset: reader.position, count };
    if (primitive.size) reader.skip(count * primitive.size);
    // A character outside the basic plane is one UTF-8 sequence but two of an array's items.
    else
      for (let left = count; left > 0; left--)
        if (String(primitive.read(reader)).length === 2 && primitive.type === 'Char')
          [left, array.packed.count] = [left - 1, array.packed.count - 1];
    return array;
  }

  private readSlots(count: number, types: readonly MemberType[]): Slot[] {
    const { reader, graph } = this;
    const slots: Slot[] = [];
    while (slots.length < count) {
      const primitive = types[slots.length]?.primitive;
      const record = primitive ? undefined : this.nextRecord();
      if (record === Record.FewNulls || record === Record.ManyNulls) {
        const nulls = record === Record.FewNulls ? reader.byte() : this.length();
        if (nulls > count - slots.length)
          throw invalid('there are more nulls than slots', reader.position);
        graph.budget.spend(nulls);
        for (let left = nulls; left > 0; left--) slots.push(null);
      } else {
        graph.budget.spend(1);
        slots.push(primitive ? readScalar(reader, primitive) : this.readRecord(record!));
      }
    }
    return slots;
  }

  private length(): number {
    const length = this.reader.int32();
    if (length < 0) throw invalid('a length is negative', this.reader.position - 4);
    return length;
  }
}
