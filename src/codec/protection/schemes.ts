import { concatBytes, fromHex } from '../../lib/bytes.ts';
import { ByteWriter } from '../byte-writer.ts';
import { readPayload } from '../payload.ts';
import { startsLikeState } from '../unwrap.ts';
import { KEY_BITS, type Cipher, type Hash, type MachineKey } from './machine-key.ts';
import { upperInvariant, type PagePurpose } from './page-purpose.ts';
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
  'User.ObjectStateFormatter.Serialize',
];
/** `MachineKey.Protect` is tied to no page. */
export const PROTECT_LABEL = 'User.MachineKey.Protect';
export const HISTORY_LABEL = 'WebForms.ScriptManager.HistoryState';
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
  page?: PagePurpose,
  userKey?: string,
): Promise<Verified | undefined> {
  const writer = new ByteWriter();
  if (page)
    writer
      .string(`TemplateSourceDirectory: ${upperInvariant(page.directory)}`)
      .string(`Type: ${upperInvariant(page.pageClass)}`);
  if (userKey !== undefined) writer.string(`ViewStateUserKey: ${userKey}`);
  const context = writer.finish();
  const hash = key.hash ?? 'SHA-256';
  const data = await verified(
    bytes,
    await deriveKey(fromHex(key.validationKey), label, context),
    hash,
  );
  if (!data) return undefined;
  const secret = key.decryptionKey && (await deriveKey(fromHex(key.decryptionKey), label, context));
  const { clear } = (secret && (await decrypted(key, secret, data, false))) || {};
  return { scheme: '4.5', signatureBytes: MAC_BYTES[hash], clear };
}

/**
 * With validation="3DES" or "AES", ASP.NET takes one cipher for a page that is only signed and
 * another for one that asks for encryption, so both are tried. Decrypting an IV along with the
 * rest spoils only that first block; `hasPrefix` also allows random bytes as long as the key.
 */
async function decrypted(
  { cipher: first }: MachineKey,
  secret: Bytes,
  data: Bytes,
  hasPrefix: boolean,
): Promise<{ clear: Uint8Array; start: number } | undefined> {
  for (const cipher of new Set<Cipher>([first, 'AES', '3DES'])) {
    if (!KEY_BITS[cipher].includes(secret.length * 8)) continue;
    const whole = await decryptCbc(cipher, secret, data);
    const start = [...(hasPrefix ? [secret.length] : []), BLOCK_BYTES[cipher]].find(
      (each) => whole && startsLikeState(whole.subarray(each)),
    );
    if (start !== undefined) return { clear: whole!.subarray(start), start };
  }
  return undefined;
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
    const { clear, start } = (await decrypted(key, secret, data, true)) ?? {};
    const tree = clear && readPayload(clear)?.tree;
    const isMono = clear !== undefined && (tree?.dialect === 'mono' || start !== secret.length);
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
