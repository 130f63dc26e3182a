// Classes that a debugger shows as one value.
import { formatTimeSpan } from '../dotnet-values.ts';
import { withoutAssembly, type Scalar } from '../value.ts';
import type { Graph, ObjectItem } from './graph.ts';
import { formatRawDateTime } from './primitives.ts';

export interface SimpleValue {
  type: string;
  typeName?: string;
  value?: Scalar;
}

const GUID_PARTS = ['_a', '_b', '_c', '_d', '_e', '_f', '_g', '_h', '_i', '_j', '_k'];
const DB_NULL = 2;

export function simpleValue(graph: Graph, object: ObjectItem): SimpleValue | undefined {
  const { typeName, names } = object;
  if (names.length !== 1 && !typeName.startsWith('System.')) return undefined;
  const scalar = (name: string): Scalar | undefined => graph.scalar(object, name);
  const integer = (name: string, bits: number): bigint => {
    const digits = String(scalar(name));
    return /^-?\d{1,20}$/.test(digits) ? BigInt.asUintN(bits, BigInt(digits)) : 0n;
  };
  if (names.length === 1 && names[0] === 'value__')
    return { type: 'Enum', typeName, value: scalar('value__') };
  if (!typeName.startsWith('System.')) return undefined;
  if (names.length === 1 && names[0] === 'm_value')
    return { type: 'Object', typeName, value: scalar('m_value') };
  switch (typeName) {
    case 'System.Guid': {
      const hex = GUID_PARTS.map((name, at) => {
        const digits = [8, 4, 4][at] ?? 2;
        return integer(name, digits * 4)
          .toString(16)
          .padStart(digits, '0');
      });
      return {
        type: 'Guid',
        value: hex.join('').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
      };
    }
    case 'System.Decimal':
      return {
        type: 'Decimal',
        value: formatDecimal(
          (integer('hi', 32) << 64n) | (integer('mid', 32) << 32n) | integer('lo', 32),
          Number(integer('flags', 32)),
        ),
      };
    case 'System.DateTime':
      return {
        type: 'DateTime',
        value: formatRawDateTime(integer('dateData', 64) || integer('ticks', 62)),
      };
    case 'System.TimeSpan':
      return { type: 'TimeSpan', value: formatTimeSpan(BigInt.asIntN(64, integer('_ticks', 64))) };
    case 'System.UnitySerializationHolder':
      return scalar('UnityType') === DB_NULL
        ? { type: 'DBNull', value: 'DBNull' }
        : { type: 'Type', value: withoutAssembly(String(scalar('Data'))) };
    default:
      return undefined;
  }
}

function formatDecimal(magnitude: bigint, flags: number): string {
  const scale = (flags >> 16) & 0xff;
  const digits = String(magnitude).padStart(scale + 1, '0');
  const sign = flags >>> 31 ? '-' : '';
  return sign + (scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}
