import { decodeUtf8, startsWithBytes } from '../lib/bytes.ts';
import { startsLikeAspnet1 } from './aspnet1/syntax.ts';
import { decodeBase64 } from './base64.ts';
import { decompress, guessCompression, type Compression } from './compression.ts';
import type { DecodeError } from './errors.ts';
import { nestedBytes } from './nested.ts';
import { readPayload, startsLikePayload, type Payload } from './payload.ts';
import { looksEncrypted } from './recognize.ts';
import type { UnpackBudget } from './unpack-budget.ts';

/** Real persisters stack two or three wrappers; a hostile one could go on for ever. */
const MAX_LAYERS = 6;
/** These announce themselves, so failing to open one is damage and not a wrong guess. */
const SURE_COMPRESSIONS: readonly Compression[] = ['gzip', 'zip', 'bzip2'];

const UTF8_BOM = [0xef, 0xbb, 0xbf];

export interface Unwrapped {
  /** The innermost payload, if one was reached. */
  payload?: Payload;
  /** Outermost first. */
  compression: Compression[];
  /** What went wrong in a wrapper. */
  failure?: DecodeError;
  /** What the compression held in place of a payload, if that looks encrypted. */
  ciphertext?: Uint8Array;
}

/** Peels compression and further base64 off a field's bytes. Undefined if nothing known is inside. */
export function unwrap(
  bytes: Uint8Array,
  budget?: UnpackBudget,
  layers = MAX_LAYERS,
): Unwrapped | undefined {
  const payload = readPayload(bytes);
  if (payload) return unwrapNested(payload, budget, layers) ?? { payload, compression: [] };
  if (layers === 0) return undefined;
  if (startsWithBytes(bytes, UTF8_BOM))
    return unwrap(bytes.subarray(UTF8_BOM.length), budget, layers - 1);
  if (startsLikeBase64(bytes))
    return unwrap(
      decodeBase64(decodeUtf8(bytes).replace(/[\s\0]+/g, '')).bytes,
      budget,
      layers - 1,
    );
  const compression = guessCompression(bytes);
  const inner = decompress(bytes, compression, budget);
  const isSure = SURE_COMPRESSIONS.includes(compression);
  // Ciphertext can inflate by chance to a few bytes, which says nothing even once the budget is spent.
  if (
    inner.failure?.reason === 'too-large' &&
    (isSure || inner.bytes.length > 0 || startsLikeState(bytes))
  )
    return { compression: [compression], failure: inner.failure };
  const found = inner.bytes.length > 0 ? unwrap(inner.bytes, budget, layers - 1) : undefined;
  if (!found) {
    const ciphertext = inner.failure ? undefined : ciphertextIn(inner.bytes);
    return isSure ? { compression: [compression], failure: inner.failure, ciphertext } : undefined;
  }
  // A whole value makes a damaged checksum or a signature after the stream harmless.
  const failure = found.failure ?? (found.payload?.failure ? inner.failure : undefined);
  return { ...found, compression: [compression, ...found.compression], failure };
}

/** A persister may compress what its StateFormatter has encrypted, as bytes or as base64. */
function ciphertextIn(content: Uint8Array): Uint8Array | undefined {
  const bytes = startsLikeBase64(content)
    ? decodeBase64(decodeUtf8(content).trim()).bytes
    : content;
  return bytes.length % 4 === 0 && looksEncrypted(bytes) ? bytes : undefined;
}

function unwrapNested(
  outer: Payload,
  budget: UnpackBudget | undefined,
  layers: number,
): Unwrapped | undefined {
  const bytes = layers > 0 && !outer.failure ? nestedBytes(outer.tree) : undefined;
  // Plain text that merely starts like an ASP.NET 1.x value is not one.
  if (!bytes || startsLikeAspnet1(bytes) || !startsLikeState(bytes)) return undefined;
  const inner = unwrap(bytes, budget, layers - 1);
  if (!inner?.payload) return inner?.failure?.reason === 'too-large' ? inner : undefined;
  return {
    ...inner,
    payload: {
      ...inner.payload,
      signatureBytes: inner.payload.signatureBytes || outer.signatureBytes,
    },
  };
}

/** A quick look at the start of a field, for choosing among a form's hidden fields. */
export function startsLikeState(bytes: Uint8Array, layers = MAX_LAYERS): boolean {
  if (startsLikePayload(bytes)) return true;
  if (layers === 0 || bytes.length === 0) return false;
  const head = bytes.subarray(startsWithBytes(bytes, UTF8_BOM) ? UTF8_BOM.length : 0, 1024);
  if (startsLikeBase64(head))
    return startsLikeState(decodeBase64(decodeUtf8(head)).bytes, layers - 1);
  const compression = guessCompression(bytes);
  // bzip2 gives nothing before a whole block is there, so its header has to do.
  return (
    compression === 'bzip2' || startsLikeState(decompress(head, compression).bytes, layers - 1)
  );
}

function startsLikeBase64(bytes: Uint8Array): boolean {
  return /^[A-Za-z0-9+/]{6,}=*$/.test(decodeUtf8(bytes.subarray(0, 24)).replaceAll('\0', ''));
}
