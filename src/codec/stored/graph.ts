// A BinaryFormatter stream as data. No type name in it is ever acted on.
import { ByteReader } from '../byte-reader.ts';
import { invalid, tooLarge } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Scalar } from '../value.ts';
import type { Primitive } from './primitives.ts';

export interface Span {
  offset: number;
  bytes: number;
}

export interface ScalarItem extends Span {
  is: 'scalar';
  type: string;
  value: Scalar;
}

export interface ObjectItem extends Span {
  is: 'object';
  typeName: string;
  names: readonly string[];
  values: Slot[];
}

export interface ArrayItem extends Span {
  is: 'array';
  itemType: string;
  /** One for each dimension. */
  lengths: number[];
  values: Slot[];
  /** Primitives stay as bytes until they are asked for. */
  packed?: { primitive: Primitive; offset: number; count: number };
}

export type Item = ScalarItem | ObjectItem | ArrayItem | null;
/** A number refers to an object, which may stand later in the stream. */
export type Slot = Item | number;

/** Stored objects cost far more memory than wire values, so a payload gets only so many. */
export class Budget {
  private left = 3_000_000;

  spend(values: number): void {
    if (values > LIMITS.values) throw tooLarge('values');
    // What a failed stream has used stays spent, or many such streams could take for ever.
    if (values > this.left)
      throw invalid('the state’s stored objects hold too many values to show');
    this.left -= values;
  }
}

export class Graph {
  readonly objects = new Map<number, Item>();
  rootId = 0;
  /** Where the stream ends. */
  length = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly budget: Budget,
  ) {}

  resolve(slot: Slot | undefined): Item {
    if (typeof slot !== 'number') return slot ?? null;
    const item = this.objects.get(slot);
    if (item === undefined)
      throw invalid(`it refers to object ${slot}, which is not in the stream`);
    return item;
  }

  member(owner: Item, name: string): Item {
    return owner?.is === 'object' ? this.resolve(owner.values[memberIndex(owner, name)]) : null;
  }

  scalar(owner: Item, name: string): Scalar | undefined {
    const item = this.member(owner, name);
    return item?.is === 'scalar' ? item.value : undefined;
  }

  /** An array's items, and none for anything else. */
  items(array: Item): Slot[] {
    if (array?.is !== 'array') return [];
    if (!array.packed) return array.values;
    const { primitive, offset, count } = array.packed;
    this.budget.spend(count);
    const reader = new ByteReader(this.bytes, offset);
    return Array.from({ length: count }, () => readScalar(reader, primitive));
  }

  byteArray(array: Item): Uint8Array | undefined {
    const packed = array?.is === 'array' && array.lengths.length === 1 ? array.packed : undefined;
    return packed?.primitive.type === 'Byte'
      ? this.bytes.subarray(packed.offset, packed.offset + packed.count)
      : undefined;
  }
}

export function readScalar(reader: ByteReader, primitive: Primitive): ScalarItem {
  const offset = reader.position;
  const value = primitive.read(reader);
  return { is: 'scalar', type: primitive.type, value, offset, bytes: reader.position - offset };
}

const indexes = new WeakMap<readonly string[], Map<string, number>>();

/** -1 if there is no such member. All objects of a class share their names, and so the lookup. */
export function memberIndex({ names }: ObjectItem, name: string): number {
  let index = indexes.get(names);
  if (!index) indexes.set(names, (index = new Map(names.map((each, at) => [each, at]))));
  return index.get(name) ?? -1;
}
