import { startsWithBytes } from '../lib/bytes.ts';
import { decodeAspnet1 } from './aspnet1/decode.ts';
import { encodeAspnet1 } from './aspnet1/encode.ts';
import { startsLikeAspnet1 } from './aspnet1/syntax.ts';
import { decodeAspnet2 } from './aspnet2/decode.ts';
import { encodeAspnet2 } from './aspnet2/encode.ts';
import { HEADER, Token } from './aspnet2/tokens.ts';
import { DecodeError } from './errors.ts';
import { decodeMono } from './mono/decode.ts';
import { encodeMono } from './mono/encode.ts';
import { Token as MonoToken } from './mono/tokens.ts';
import type { ParsedPayload } from './tree.ts';
import type { Dialect, Value } from './value.ts';

/** None, MD5, SHA-1, SHA-256, SHA-384 and SHA-512. */
const SIGNATURE_SIZES = [0, 16, 20, 32, 48, 64];

export interface Payload extends ParsedPayload {
  paddingBytes: number;
  signatureBytes: number;
}

const ENCODERS = { aspnet2: encodeAspnet2, aspnet1: encodeAspnet1, mono: encodeMono };

export function startsLikePayload(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, HEADER) || startsLikeAspnet1(bytes);
}

/** Reads a value and what follows it. Undefined if the bytes start like no dialect. */
export function readPayload(bytes: Uint8Array): Payload | undefined {
  if (!startsWithBytes(bytes, HEADER))
    return startsLikeAspnet1(bytes) ? withTrailer(decodeAspnet1(bytes)) : undefined;
  // The two binary dialects share their header. Mono's Pair would be a lone empty colour in aspnet2.
  const first = bytes[HEADER.length];
  if (first === MonoToken.Pair && bytes.length > HEADER.length + 1)
    return withTrailer(decodeMono(bytes));
  const payload = withTrailer(decodeAspnet2(bytes));
  if (!payload.failure || payload.failure.reason === 'too-large' || first === Token.Pair)
    return payload;
  const asMono = withTrailer(decodeMono(bytes));
  return asMono.failure ? payload : asMono;
}

export function encodePayload(root: Value, dialect: Dialect = 'aspnet2'): Uint8Array<ArrayBuffer> {
  return ENCODERS[dialect](root);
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
