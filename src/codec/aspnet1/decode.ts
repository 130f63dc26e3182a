import { decodeBase64 } from '../base64.ts';
import { asDecodeError, endsEarly, invalid } from '../errors.ts';
import { StoredObjects } from '../stored/splice.ts';
import { TreeBuilder } from '../tree-builder.ts';
import type { ParsedPayload } from '../tree.ts';
import { Kind } from '../value.ts';
import {
  ARRAY_MARK,
  CLOSE,
  FIRST_TYPE_NUMBER,
  OPEN,
  PRESET_TYPES,
  readWord,
  SEPARATOR,
  wordEnd,
} from './syntax.ts';
import { Aspnet1Tree } from './tree.ts';

/** Stands for the length of a list, which only its closing bracket tells. */
const UNCOUNTED = -1;
const LETTERS = new Map<number, [Kind, children?: number]>(
  Object.entries({
    p: [Kind.Pair, 2],
    t: [Kind.Triplet, 3],
    l: [Kind.ArrayList, UNCOUNTED],
    h: [Kind.Hashtable, UNCOUNTED],
    i: [Kind.Int32],
    o: [Kind.Boolean],
    b: [Kind.Binary],
  } satisfies Record<string, [Kind, number?]>).map(([letter, form]) => [
    letter.charCodeAt(0),
    form,
  ]),
);

export function decodeAspnet1(bytes: Uint8Array): ParsedPayload {
  return new Decoder(bytes).decode();
}

class Decoder {
  private readonly builder: TreeBuilder;
  private readonly storedObjects: StoredObjects;
  private readonly types: string[] = [];
  private readonly openNodes: number[] = [];
  /** Delimiters lie between values here, so where one starts does not tell where the last ended. */
  private endOffsets = new Uint32Array(1024);
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.builder = new TreeBuilder(bytes.length);
    this.storedObjects = new StoredObjects(this.builder);
  }

  decode(): ParsedPayload {
    let failure;
    try {
      this.readAll();
    } catch (error) {
      failure = asDecodeError(error);
    }
    for (const node of this.openNodes) this.setEnd(node);
    const columns = this.builder.finish(this.position);
    return { tree: new Aspnet1Tree(this.bytes, columns, this.endOffsets, this.types), failure };
  }

  private readAll(): void {
    const { builder, bytes } = this;
    for (let isWhole = this.readValue(); builder.depth > 0;) {
      if (this.position >= bytes.length) throw endsEarly(bytes.length);
      const byte = bytes[this.position];
      const isList = builder.expected === UNCOUNTED;
      if (byte === CLOSE && (isWhole || isList)) {
        this.position++;
        this.setEnd(this.openNodes.pop()!);
        builder.close();
        isWhole = true;
      } else if (!isWhole) {
        if (!isList) builder.expected--;
        isWhole = this.readValue();
      } else if (byte === SEPARATOR && builder.expected !== 0) {
        this.position++;
        isWhole = false;
      } else {
        throw invalid('a delimiter is missing or out of place', this.position);
      }
    }
  }

  /** False if it has only opened a container. */
  private readValue(): boolean {
    const { builder, bytes, position: start } = this;
    const node = builder.count;
    const end = wordEnd(bytes, start);
    if (bytes[end] !== OPEN) {
      builder.add(end === start ? Kind.Null : Kind.String, start);
      this.position = end;
    } else {
      const [kind, children] =
        (end === start + 1 && LETTERS.get(bytes[start])) || this.readType(start, end);
      if (children !== undefined) {
        builder.open(kind, start, children);
        this.openNodes.push(node);
        this.position = end + 1;
        return false;
      }
      this.readScalar(kind, start, end + 1);
    }
    this.setEnd(node);
    return true;
  }

  private readScalar(kind: Kind, start: number, textStart: number): void {
    const { bytes } = this;
    const end = wordEnd(bytes, textStart);
    if (end === bytes.length) throw endsEarly(end);
    const text = kind === Kind.Converted ? '' : readWord(bytes, textStart);
    const isSound =
      kind === Kind.Int32
        ? /^-?\d{1,10}$/.test(text)
        : kind !== Kind.Boolean || text === 't' || text === 'f';
    if (bytes[end] !== CLOSE || !isSound) throw invalid('a value is malformed', start);
    if (kind === Kind.Binary)
      this.storedObjects.add(decodeBase64(text).bytes, {
        nodeOffset: start,
        offset: textStart,
        scale: 4 / 3,
      });
    else this.builder.add(kind, start);
    this.position = end + 1;
  }

  private readType(start: number, end: number): [Kind, children?: number] {
    const isArray = this.bytes[start] === ARRAY_MARK;
    const name = readWord(this.bytes, start + Number(isArray));
    if (/^\d+$/.test(name)) {
      const type = PRESET_TYPES[Number(name)] ?? this.types[Number(name) - FIRST_TYPE_NUMBER];
      if (!type) throw invalid('a value refers to a type that was never written', start);
    } else if (name !== '') {
      this.types.push(name);
    } else if (!isArray) {
      throw invalid('a value has no type', end);
    }
    return isArray ? [Kind.Array, UNCOUNTED] : [Kind.Converted];
  }

  private setEnd(node: number): void {
    if (node >= this.endOffsets.length) {
      const larger = new Uint32Array(Math.ceil((node + 1) * 1.5));
      larger.set(this.endOffsets);
      this.endOffsets = larger;
    }
    this.endOffsets[node] = this.position;
  }
}
