import { decodeUtf8 } from '../lib/bytes.ts';
import { endsEarly, invalid } from './errors.ts';

/** Reads what .NET's BinaryWriter writes. Every read checks that its bytes are there. */
export class ByteReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  seek(position: number): this {
    this.position = position;
    return this;
  }

  /** Moves past `length` bytes and returns where they began. */
  skip(length: number): number {
    const start = this.position;
    if (length > this.bytes.length - start) throw endsEarly(this.bytes.length);
    this.position = start + length;
    return start;
  }

  byte(): number {
    if (this.position >= this.bytes.length) throw endsEarly(this.bytes.length);
    return this.bytes[this.position++];
  }

  varint(): number {
    const first = this.byte();
    return first < 0x80 ? first : this.longVarint(first);
  }

  /** A varint that stands for a length, so it cannot be negative. */
  count(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    const start = this.position - 1;
    const count = this.longVarint(first);
    if (count < 0) throw invalid('a length is negative', start);
    return count;
  }

  int16(): number {
    return this.view.getInt16(this.skip(2), true);
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  uint64(): bigint {
    return this.view.getBigUint64(this.skip(8), true);
  }

  int64(): bigint {
    return this.view.getBigInt64(this.skip(8), true);
  }

  single(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  double(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  slice(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  string(): string {
    return decodeUtf8(this.bytes, this.skip(this.count()), this.position);
  }

  /** Like `string`, but gives what there is of a text that was cut short. */
  clippedString(): string {
    const length = this.count();
    return decodeUtf8(this.bytes, this.skip(Math.min(length, this.remaining)), this.position);
  }

  char(): string {
    const lead = this.bytes[this.position];
    const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    return decodeUtf8(this.bytes, this.skip(length), this.position);
  }

  private longVarint(first: number): number {
    let value = first & 0x7f;
    for (let shift = 7; shift < 35; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    throw invalid('a number is longer than five bytes', this.position - 5);
  }
}
