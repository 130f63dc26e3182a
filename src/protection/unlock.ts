// Applies the owner's key to a state. Only that key is tried; the HMAC says which page is right.
import { decodeBase64, encodeBase64 } from '../codec/base64.ts';
import { decodeField } from '../codec/field.ts';
import type { Bytes } from '../codec/protection/primitives.ts';
import {
  EVENT_LABEL,
  hashesOf,
  HISTORY_LABEL,
  openLegacyOrMono,
  openModern,
  PROTECT_LABEL,
  signatureHolds,
  STATE_LABELS,
  type Verified,
} from '../codec/protection/schemes.ts';
import { unwrap } from '../codec/unwrap.ts';
import { clip } from '../lib/format.ts';
import type { FoundState, KeyResult } from '../model/state.ts';
import { pagesToTry, pageTitle } from './candidate-pages.ts';
import { userKeysOf, type Secret } from './secret.ts';

type Opener = (bytes: Bytes) => Promise<Verified | undefined>;

const SCHEME_NAMES = {
  '4.5': 'the ASP.NET 4.5 scheme',
  'legacy-encrypted': 'the scheme before ASP.NET 4.5',
  'mono-encrypted': 'Mono’s scheme',
};
const LISTED_PAGES = 6;

export async function unlock(found: FoundState, secret: Secret | undefined): Promise<FoundState> {
  if (!secret || found.role === 'key' || found.overLimit || found.key?.clear) return found;
  const { status, repaired, signatureBytes, compression, tree } = decodeField(found.text);
  const { bytes } = decodeBase64(repaired?.text ?? found.text);
  if (status === 'encrypted') {
    const ciphertext = compression.length > 0 ? Uint8Array.from(unwrap(bytes)!.ciphertext!) : bytes;
    return { ...found, key: await decrypt(found, ciphertext, secret) };
  }
  const isSigned = signatureBytes > 0 && compression.length === 0 && tree?.dialect !== 'aspnet1';
  return isSigned
    ? { ...found, key: await checkSignature(found, bytes, secret, tree?.dialect === 'mono') }
    : found;
}

async function checkSignature(
  { generator }: FoundState,
  bytes: Bytes,
  secret: Secret,
  isMono: boolean,
): Promise<KeyResult> {
  if (!isMono && !/^[0-9a-f]{8}$/i.test(generator ?? ''))
    return {
      message: 'The signature cannot be checked without the page’s __VIEWSTATEGENERATOR field.',
    };
  for (const userKey of ['', ...userKeysOf(secret)]) {
    if (await signatureHolds(bytes, secret.machineKey, isMono ? undefined : generator, userKey))
      return { holds: true, message: 'The signature holds under this key.' };
  }
  return {
    holds: false,
    message: `The signature does not hold under this key: another key signed it, the state was changed${isMono ? '' : ', or the page sets a ViewStateUserKey other than those tried'}.`,
  };
}

async function firstOpening(bytes: Bytes, openers: Opener[]): Promise<Verified | undefined> {
  for (const open of openers) {
    const opened = await open(bytes);
    if (opened) return opened;
  }
  return undefined;
}

async function decrypt(found: FoundState, bytes: Bytes, secret: Secret): Promise<KeyResult> {
  const { machineKey } = secret;
  const pages = pagesToTry(found, secret);
  // An anonymous user's name makes an empty user key, which is not the same as none.
  const userKeys = [undefined, ...userKeysOf(secret), ''];
  const legacy: Opener = (data) => openLegacyOrMono(data, machineKey);
  const forPages = (label: string): Opener[] =>
    pages.flatMap((page) =>
      userKeys.map(
        (userKey): Opener =>
          (data) =>
            openModern(data, machineKey, label, page, userKey),
      ),
    );
  const { scheme, clear, signatureBytes } =
    (await firstOpening(bytes, [
      legacy,
      (data) => openModern(data, machineKey, PROTECT_LABEL),
      ...[...STATE_LABELS, ...(found.role === 'control' ? [HISTORY_LABEL] : [])].flatMap(forPages),
    ])) ?? {};
  if (scheme && !clear)
    return {
      holds: true,
      message:
        'The validationKey and the page are right, but no state came out: the decryptionKey is AutoGenerate or not the server’s.',
    };
  if (scheme && clear) {
    const events = found.eventValidation
      ? (
          await firstOpening(decodeBase64(found.eventValidation).bytes, [
            legacy,
            ...forPages(EVENT_LABEL),
          ])
        )?.clear
      : undefined;
    return {
      holds: true,
      message: `Decrypted with the application’s key, by ${SCHEME_NAMES[scheme]}.`,
      scheme,
      signatureBytes,
      clear: encodeBase64(clear),
      clearEvents: events && encodeBase64(events),
    };
  }
  if (bytes.length % 4 !== 0)
    return {
      holds: false,
      message:
        'No key can open this state: its length fits no cipher, so it was probably cut short.',
    };
  const tried =
    pages
      .slice(0, LISTED_PAGES)
      .map((page) => clip(pageTitle(page), 80))
      .join('; ') +
    (pages.length > LISTED_PAGES ? `; and ${pages.length - LISTED_PAGES} more` : '');
  return {
    holds: false,
    message: `The key does not open this state. Tried with ${hashesOf(machineKey).join(' and ')}: Mono’s scheme, the one before ASP.NET 4.5, MachineKey.Protect without purposes, and 4.5 by the stock persisters and ObjectStateFormatter.Serialize for the page ${tried}, with no user key, an empty one${userKeys.length > 2 ? ' and those given' : ' and no other'}. The key may still be right: give the page’s real path, its ClassName or its ViewStateUserKey, or open the project. Otherwise the key is another server’s, or the state was changed.`,
  };
}
