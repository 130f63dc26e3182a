import { decodeAspnet2 } from './aspnet2/decode.ts';
import { encodeAspnet2 } from './aspnet2/encode.ts';
import { HEADER } from './aspnet2/tokens.ts';
import { startsWithBytes } from './bytes.ts';
import { DecodeError } from './errors.ts';
import type { ParsedPayload } from './tree.ts';
import type { Value } from './value.ts';

/** None, MD5, SHA-1, SHA-256, SHA-384 and SHA-512. */
const SIGNATURE_SIZES = [0, 16, 20, 32, 48, 64];

export interface Payload extends ParsedPayload {
  paddingBytes: number;
  signatureBytes: number;
}

export function startsLikePayload(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, HEADER);
}

/** Reads a value and what follows it. Undefined if the bytes start like no dialect. */
export function readPayload(bytes: Uint8Array): Payload | undefined {
  return startsLikePayload(bytes) ? withTrailer(decodeAspnet2(bytes)) : undefined;
}

export function encodePayload(root: Value): Uint8Array<ArrayBuffer> {
  return encodeAspnet2(root);
}

/** After the value come zeros, where a whole stream buffer was written out, then the signature. */
function withTrailer({ tree, failure }: ParsedPayload): Payload {
  if (failure) return { tree, failure, paddingBytes: 0, signatureBytes: 0 };
  const { bytes, payloadBytes } = tree;
  let zerosEnd = payloadBytes;
  while (zerosEnd < bytes.length && bytes[zerosEnd] === 0) zerosEnd++;
  const rest = bytes.length - payloadBytes;
  const signatureBytes = SIGNATURE_SIZES.find(
    (size) => size <= rest && size >= bytes.length - zerosEnd,
  );
  if (signatureBytes !== undefined)
    return { tree, paddingBytes: rest - signatureBytes, signatureBytes };
  const message = `the value is whole, but the ${rest} bytes after it fit no signature`;
  const reason = rest < Math.max(...SIGNATURE_SIZES) ? 'ends-early' : 'invalid';
  return {
    tree,
    failure: new DecodeError(reason, message, payloadBytes),
    paddingBytes: 0,
    signatureBytes: 0,
  };
}
