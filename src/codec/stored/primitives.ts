import type { ByteReader } from '../byte-reader.ts';
import { formatDateTime, formatDouble, formatSingle, formatTimeSpan } from '../dotnet-values.ts';
import { invalid } from '../errors.ts';
import type { Scalar } from '../value.ts';

export interface Primitive {
  type: string;
  /** Undefined where each value has a length of its own. */
  size?: number;
  read(reader: ByteReader): Scalar;
}

/** By the numbers of [MS-NRBF] 2.1.2.3. 64-bit integers become text, as JSON would round them. */
const PRIMITIVES: Partial<Record<number, Primitive>> = {
  1: { type: 'Boolean', size: 1, read: (reader) => reader.byte() !== 0 },
  2: { type: 'Byte', size: 1, read: (reader) => reader.byte() },
  3: { type: 'Char', read: (reader) => reader.char() },
  5: { type: 'Decimal', read: (reader) => reader.string() },
  6: { type: 'Double', size: 8, read: (reader) => formatDouble(reader.double()) },
  7: { type: 'Int16', size: 2, read: (reader) => reader.int16() },
  8: { type: 'Int32', size: 4, read: (reader) => reader.int32() },
  9: { type: 'Int64', size: 8, read: (reader) => String(reader.int64()) },
  10: { type: 'SByte', size: 1, read: (reader) => (reader.byte() << 24) >> 24 },
  11: { type: 'Single', size: 4, read: (reader) => formatSingle(reader.single()) },
  12: { type: 'TimeSpan', size: 8, read: (reader) => formatTimeSpan(reader.int64()) },
  13: { type: 'DateTime', size: 8, read: (reader) => formatRawDateTime(reader.uint64()) },
  14: { type: 'UInt16', size: 2, read: (reader) => reader.uint16() },
  15: { type: 'UInt32', size: 4, read: (reader) => reader.int32() >>> 0 },
  16: { type: 'UInt64', size: 8, read: (reader) => String(reader.uint64()) },
  18: { type: 'String', read: (reader) => reader.string() },
};

export function readPrimitiveType(reader: ByteReader): Primitive {
  const code = reader.byte();
  const primitive = PRIMITIVES[code];
  if (!primitive) throw invalid(`${code} is not a primitive type`, reader.position - 1);
  return primitive;
}

/** BinaryFormatter writes a local time as the clock showed it, so only UTC gets a Z. */
export function formatRawDateTime(data: bigint): string {
  return formatDateTime(data >> 63n ? BigInt.asUintN(62, data) : data);
}
