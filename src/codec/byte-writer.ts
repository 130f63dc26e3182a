import { encodeUtf8 } from '../lib/bytes.ts';

/** .NET's NaN has its sign bit set; JavaScript's need not. */
const DOUBLE_NAN = 0xfff8000000000000n;
const SINGLE_NAN = 0xffc00000;

/** Writes what .NET's BinaryWriter writes, into a buffer that grows. */
export class ByteWriter {
  private buffer = new Uint8Array(1024);
  private view = new DataView(this.buffer.buffer);
  private length = 0;

  byte(value: number): this {
    const at = this.reserve(1);
    this.buffer[at] = value;
    return this;
  }

  bytes(values: ArrayLike<number>): this {
    const at = this.reserve(values.length);
    this.buffer.set(values, at);
    return this;
  }

  varint(value: number): this {
    let rest = value >>> 0;
    for (; rest >= 0x80; rest >>>= 7) this.byte(rest | 0x80);
    return this.byte(rest);
  }

  int16(value: number): this {
    return this.byte(value).byte(value >> 8);
  }

  int32(value: number): this {
    return this.int16(value).int16(value >> 16);
  }

  int64(value: bigint): this {
    const at = this.reserve(8);
    this.view.setBigInt64(at, value, true);
    return this;
  }

  single(value: number): this {
    if (Number.isNaN(value)) return this.int32(SINGLE_NAN);
    const at = this.reserve(4);
    this.view.setFloat32(at, value, true);
    return this;
  }

  double(value: number): this {
    if (Number.isNaN(value)) return this.int64(DOUBLE_NAN);
    const at = this.reserve(8);
    this.view.setFloat64(at, value, true);
    return this;
  }

  /** UTF-8 with no length before it. */
  text(value: string): this {
    return isShortAscii(value) ? this.ascii(value) : this.bytes(encodeUtf8(value));
  }

  string(value: string): this {
    if (isShortAscii(value)) return this.varint(value.length).ascii(value);
    const bytes = encodeUtf8(value);
    return this.varint(bytes.length).bytes(bytes);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.slice(0, this.length);
  }

  private ascii(value: string): this {
    const at = this.reserve(value.length);
    for (let index = 0; index < value.length; index++)
      this.buffer[at + index] = value.charCodeAt(index);
    return this;
  }

  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.length, this.buffer.length * 2));
      larger.set(this.buffer);
      this.buffer = larger;
      this.view = new DataView(larger.buffer);
    }
    return at;
  }
}

/** Such text is copied faster by a loop than by a call into TextEncoder. */
function isShortAscii(text: string): boolean {
  if (text.length > 128) return false;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 0x80) return false;
  return true;
}
