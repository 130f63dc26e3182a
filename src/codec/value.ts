export type Dialect = 'aspnet2' | 'aspnet1' | 'mono';

/** Every type of wire value, numbered to fit the five low bits of a tree's kind byte. */
export const enum Kind {
  Null,
  Boolean,
  Byte,
  Int16,
  Int32,
  Int64,
  Single,
  Double,
  Char,
  String,
  IndexedString,
  DateTime,
  Color,
  Unit,
  Enum,
  Type,
  Converted,
  EventValidation,
  Binary,
  Pair,
  Triplet,
  Array,
  ArrayList,
  Hashtable,
  HybridDictionary,
  /** An item of an `aspnet2` string array: a String with no token before it. */
  BareString,
  /** A part of a BinaryFormatter object, below a Binary. */
  Stored,
}

/** Indexed by Kind. */
export const WIRE_TYPES = [
  'Null',
  'Boolean',
  'Byte',
  'Int16',
  'Int32',
  'Int64',
  'Single',
  'Double',
  'Char',
  'String',
  'IndexedString',
  'DateTime',
  'Color',
  'Unit',
  'Enum',
  'Type',
  'Converted',
  'EventValidation',
  'Binary',
  'Pair',
  'Triplet',
  'Array',
  'ArrayList',
  'Hashtable',
  'HybridDictionary',
  'String',
] as const;

export type Scalar = string | number | boolean;

/** What an encoder takes. A decoded tree's Cursor is one; so is a plain object. */
export interface Value {
  readonly type: string;
  readonly value?: Scalar;
  /** The type's name as the wire has it, with its assembly unless the dialect leaves that out. */
  readonly qualifiedType?: string;
  readonly children?: readonly Value[];
  /** What `value` cannot say: a Binary's stream, event hashes, a DateTime's kind, an Enum's width. */
  readonly raw?: Uint8Array;
}

/** Drops each assembly from a type's name, also those of its generic arguments. */
export function withoutAssembly(qualifiedType: string): string {
  let name = '';
  let depth = 0;
  let skippingAt = -1;
  for (const char of qualifiedType) {
    if (char === ']' && depth-- === skippingAt) skippingAt = -1;
    // At odd depths a comma parts generic arguments or array dimensions.
    if (char === ',' && skippingAt < 0 && depth % 2 === 0) skippingAt = depth;
    if (char === '[') depth++;
    if (skippingAt < 0) name += char;
  }
  return name;
}
