import { Kind } from '../value.ts';
import { Token, HEADER } from './tokens.ts';
import { countBelow } from '../../lib/sorted.ts';
import { ByteReader } from '../byte-reader.ts';
import { KIND_MASK } from '../tree-builder.ts';
import { Tree, TYPED_KINDS } from '../tree.ts';
import { Encoder } from './encode.ts';

/**
 * The payload's length if some items were taken out of their lists, without encoding it again. What
 * is left changes only in its counts, and where it names a string or a type that the tables hold.
 * `removed` is in order, and none lies in another.
 */
export function sizeWithout(tree: Tree, removed: readonly number[]): number | undefined {
  const { kinds, ends, bytes } = tree;
  const isRemoved = new Set(removed);
  const gone: number[] = [];
  let size = tree.payloadBytes;
  /** False if it meets a container whose encoding depends on more than its count. */
  const shorten = (node: number): boolean => {
    if (countBelow(removed, node) === countBelow(removed, ends[node])) return true;
    const children = tree.children(node);
    const left = children.filter((child) => !isRemoved.has(child)).length;
    if (tree.kind(node) === Kind.Array && left === 0) return false;
    if (left < children.length && tree.kind(node) !== Kind.ArrayList) return false;
    if (left === 0) {
      // A null takes the list's place.
      size -= tree.size(node) - 1;
      gone.push(node);
      return true;
    }
    size -= varintBytes(children.length) - varintBytes(left);
    return children.every((child) => {
      if (!isRemoved.has(child))
        return !(tree.kind(node) === Kind.Array && isEmptied(child)) && shorten(child);
      size -= tree.size(child);
      return gone.push(child);
    });
  };
  // A null more can make an array sparse.
  const isEmptied = (node: number): boolean =>
    isRemoved.has(node + 1) && tree.children(node).every((child) => isRemoved.has(child));
  if (!shorten(0)) return undefined;

  const tables = new Encoder();
  const reader = new ByteReader(bytes);
  for (let node = 0, next = 0; node < tree.count; node++) {
    const kind: Kind = kinds[node] & KIND_MASK;
    if (node === gone[next]) node = ends[gone[next++]] - 1;
    else if (kind === Kind.Binary) node = ends[node] - 1;
    else if (kind === Kind.IndexedString) {
      size -= tree.size(node);
      tables.writeIndexedString(tree.text(node)!);
    } else if (TYPED_KINDS.includes(kind) && bytes[tree.offset(node)] !== Token.StringArray) {
      const start = tree.offset(node);
      if (reader.seek(start + 1).byte() === Token.TypeReference) reader.count();
      else reader.string();
      size -= reader.position - start;
      tables.writeTyped(Token.Type, tree.qualifiedType(node));
    }
  }
  return size + tables.writer.finish().length - HEADER.length;
}

function varintBytes(value: number): number {
  return Math.max(1, Math.ceil((32 - Math.clz32(value)) / 7));
}
