// Only checking and decrypting: nothing here can sign or encrypt a state.
import { concatBytes, encodeUtf8 } from '../../lib/bytes.ts';
import type { Cipher, Hash } from './machine-key.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

export const MAC_BYTES: Record<Hash, number> = {
  'SHA-1': 20,
  'SHA-256': 32,
  'SHA-384': 48,
  'SHA-512': 64,
};
export const BLOCK_BYTES: Record<Cipher, number> = { AES: 16, '3DES': 8 };
const DES_STEP_BYTES = 1 << 16;

function hmacKey(key: Bytes, hash: Hash, usage: KeyUsage): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', key, { name: 'HMAC', hash }, false, [usage]);
}

export async function macHolds(key: Bytes, hash: Hash, data: Bytes, mac: Bytes): Promise<boolean> {
  return crypto.subtle.verify('HMAC', await hmacKey(key, hash, 'verify'), mac, data);
}

/** NIST SP 800-108 in counter mode with HMAC-SHA512. The result is as long as the key. */
export async function deriveKey(key: Bytes, label: string, context: Uint8Array): Promise<Bytes> {
  const bigEndian = (value: number): Uint8Array =>
    Uint8Array.of(value >> 24, value >> 16, value >> 8, value);
  const master = await hmacKey(key, 'SHA-512', 'sign');
  const blocks: Uint8Array[] = [];
  while (blocks.length * MAC_BYTES['SHA-512'] < key.length) {
    const input = concatBytes([
      bigEndian(blocks.length + 1),
      encodeUtf8(`${label}\0`),
      context,
      bigEndian(key.length * 8),
    ]);
    blocks.push(new Uint8Array(await crypto.subtle.sign('HMAC', master, input)));
  }
  return concatBytes(blocks).slice(0, key.length);
}

/** CBC with a zero IV and PKCS#7 padding. Undefined if the padding shows that the key is wrong. */
export async function decryptCbc(
  cipher: Cipher,
  key: Bytes,
  data: Bytes,
): Promise<Uint8Array | undefined> {
  const iv = new Uint8Array(BLOCK_BYTES[cipher]);
  if (data.length === 0 || data.length % iv.length !== 0) return undefined;
  if (cipher === '3DES') return decryptTripleDes(key, iv, data);
  // Chromium's WebCrypto has no 192-bit AES.
  const library = key.length === 24 ? await import('@noble/ciphers/aes.js') : undefined;
  try {
    if (library) return library.cbc(key, iv).decrypt(data);
    return new Uint8Array(
      await crypto.subtle.decrypt(
        { name: 'AES-CBC', iv },
        await crypto.subtle.importKey('raw', key, 'AES-CBC', false, ['decrypt']),
        data,
      ),
    );
  } catch {
    return undefined;
  }
}

async function decryptTripleDes(
  key: Bytes,
  iv: Bytes,
  data: Bytes,
): Promise<Uint8Array | undefined> {
  const { default: des } = await import('des.js');
  const decipher = des.CBC.instantiate(des.EDE).create({
    type: 'decrypt',
    key: concatBytes([key, key]).subarray(0, 24),
    iv,
    padding: false,
  });
  const parts: Uint8Array[] = [];
  for (let at = 0; at < data.length; at += DES_STEP_BYTES)
    parts.push(Uint8Array.from(decipher.update(data.subarray(at, at + DES_STEP_BYTES))));
  const padded = concatBytes([...parts, Uint8Array.from(decipher.final())]);
  const padding = padded.at(-1)!;
  return padding >= 1 &&
    padding <= iv.length &&
    padded.subarray(-padding).every((byte) => byte === padding)
    ? padded.subarray(0, -padding)
    : undefined;
}
