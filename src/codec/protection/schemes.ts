import { concatBytes, fromHex } from '../../lib/bytes.ts';
import { ByteWriter } from '../byte-writer.ts';
import { readPayload } from '../payload.ts';
import { startsLikeState } from '../unwrap.ts';
import type { Hash, MachineKey } from './machine-key.ts';
import type { PagePurpose } from './page-purpose.ts';
import {
  BLOCK_BYTES,
  decryptCbc,
  deriveKey,
  MAC_BYTES,
  macHolds,
  type Bytes,
} from './primitives.ts';

export const STATE_LABELS = [
  'WebForms.HiddenFieldPageStatePersister.ClientState',
  'WebForms.SessionPageStatePersister.ClientState',
];
export const EVENT_LABEL = 'WebForms.ClientScriptManager.EventValidation';

/** The signature held. `clear` is missing if the decryptionKey then proved wrong or absent. */
export interface Verified {
  scheme: '4.5' | 'legacy-encrypted' | 'mono-encrypted';
  signatureBytes: number;
  clear?: Uint8Array;
}

/** Mono uses HMAC-SHA256 whatever it is told. */
export function hashesOf({ hash }: MachineKey): Hash[] {
  return [...new Set<Hash>([hash ?? 'SHA-1', 'SHA-256'])];
}

/** The bytes before the signature, if it holds. */
async function verified(
  bytes: Bytes,
  key: Bytes,
  hash: Hash,
  modifier?: Uint8Array,
): Promise<Bytes | undefined> {
  const data = bytes.subarray(0, -MAC_BYTES[hash]);
  return data.length > 0 &&
    (await macHolds(
      key,
      hash,
      modifier ? concatBytes([data, modifier]) : data,
      bytes.subarray(data.length),
    ))
    ? data
    : undefined;
}

export async function openModern(
  bytes: Bytes,
  key: MachineKey,
  label: string,
  page: PagePurpose,
  userKey?: string,
): Promise<Verified | undefined> {
  const writer = new ByteWriter()
    .string(`TemplateSourceDirectory: ${page.directory.toUpperCase()}`)
    .string(`Type: ${page.pageClass.toUpperCase()}`);
  const context = (
    userKey === undefined ? writer : writer.string(`ViewStateUserKey: ${userKey}`)
  ).finish();
  const hash = key.hash ?? 'SHA-256';
  const data = await verified(
    bytes,
    await deriveKey(fromHex(key.validationKey), label, context),
    hash,
  );
  if (!data) return undefined;
  // Decrypting the IV along with the rest spoils only that first block.
  const whole = key.decryptionKey
    ? await decryptCbc(
        key.cipher,
        await deriveKey(fromHex(key.decryptionKey), label, context),
        data,
      )
    : undefined;
  const clear = whole?.subarray(BLOCK_BYTES[key.cipher]);
  return {
    scheme: '4.5',
    signatureBytes: MAC_BYTES[hash],
    clear: clear && startsLikeState(clear) ? clear : undefined,
  };
}

/** Both sign their ciphertext with the key as it is. They differ in how much comes before the payload. */
export async function openLegacyOrMono(
  bytes: Bytes,
  key: MachineKey,
): Promise<Verified | undefined> {
  for (const hash of hashesOf(key)) {
    const data = await verified(bytes, fromHex(key.validationKey), hash);
    if (!data) continue;
    const secret = fromHex(key.decryptionKey ?? '');
    const whole = secret.length > 0 ? await decryptCbc(key.cipher, secret, data) : undefined;
    const clear = [secret.length, BLOCK_BYTES[key.cipher]]
      .map((start) => whole?.subarray(start))
      .find((rest) => rest && startsLikeState(rest));
    const tree = clear && readPayload(clear)?.tree;
    const isMono =
      clear !== undefined &&
      (tree?.dialect === 'mono' || whole!.length - clear.length !== secret.length);
    // ASP.NET puts the page's modifier after the payload.
    return {
      scheme: isMono ? 'mono-encrypted' : 'legacy-encrypted',
      signatureBytes: MAC_BYTES[hash],
      clear: isMono ? clear : clear?.subarray(0, tree?.payloadBytes),
    };
  }
  return undefined;
}

/** Without a generator it is Mono's signature, which has no modifier. */
export async function signatureHolds(
  bytes: Bytes,
  key: MachineKey,
  generator?: string,
  userKey = '',
): Promise<boolean> {
  const modifier = new ByteWriter();
  if (generator) {
    modifier.int32(parseInt(generator, 16));
    for (let at = 0; at < userKey.length; at++) modifier.int16(userKey.charCodeAt(at));
  }
  for (const hash of hashesOf(key))
    if (await verified(bytes, fromHex(key.validationKey), hash, modifier.finish())) return true;
  return false;
}
