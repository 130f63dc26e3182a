import { encodeUtf8 } from '../lib/bytes.ts';
import type { Tree } from './tree.ts';
import { Kind } from './value.ts';

const MAX_DEPTH = 2;

/** Some persisters put their compressed bytes, or the base64 of them, in an ordinary payload. */
export function nestedBytes(tree: Tree): Uint8Array | undefined {
  let node: number | undefined = 0;
  for (let depth = 0; node !== undefined && depth <= MAX_DEPTH; depth++) {
    const kind = tree.kind(node);
    if (kind === Kind.Binary) return storedBytes(tree, node);
    if (kind === Kind.Array && tree.typeName(node) === 'System.Byte') return byteItems(tree, node);
    if (tree.isString(node)) return encodeUtf8(tree.text(node)!);
    const items: number[] = [0, 1, 2].map((at) => tree.child(node!, at));
    node = items.find((item) => tree.size(item) > tree.payloadBytes / 2);
  }
  return undefined;
}

/** A stored byte array, or one that is a member of a stored object, as in Telerik's CompressedPageState. */
function storedBytes(tree: Tree, binary: number): Uint8Array | undefined {
  if (!tree.hasChildren(binary)) return undefined;
  return [binary + 1, ...tree.children(binary + 1)]
    .map((node) => tree.stored(node)?.data)
    .find((data) => data !== undefined);
}

function byteItems(tree: Tree, array: number): Uint8Array {
  const bytes = new Uint8Array(tree.ends[array] - array - 1);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number(tree.value(array + 1 + at));
  return bytes;
}
