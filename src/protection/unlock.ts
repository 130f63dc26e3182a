// Applies the owner's key to a state. Only that key is tried; the HMAC says which page is right.
import { decodeBase64, encodeBase64 } from '../codec/base64.ts';
import { decodeField } from '../codec/field.ts';
import type { MachineKey } from '../codec/protection/machine-key.ts';
import { pagePurposes } from '../codec/protection/page-purpose.ts';
import type { Bytes } from '../codec/protection/primitives.ts';
import {
  EVENT_LABEL,
  hashesOf,
  openLegacyOrMono,
  openModern,
  signatureHolds,
  STATE_LABELS,
  type Verified,
} from '../codec/protection/schemes.ts';
import { clip } from '../lib/format.ts';
import type { FoundState, KeyResult } from '../model/state.ts';

export interface Secret {
  machineKey: MachineKey;
  /** The page's file or address, where its URL does not tell. */
  pagePath?: string;
  /** Further paths that a project suggests. */
  otherPaths?: string[];
  /** The project's file that the key was taken from, if it was not pasted. */
  file?: string;
  /** Each ViewStateUserKey to try, besides none. */
  userKeys: string[];
}

type Opener = (bytes: Bytes, label: string) => Promise<Verified | undefined>;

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
  if (status === 'encrypted') return { ...found, key: await decrypt(found, bytes, secret) };
  const isSigned = signatureBytes > 0 && compression.length === 0 && tree?.dialect !== 'aspnet1';
  return isSigned
    ? { ...found, key: await checkSignature(found, bytes, secret, tree?.dialect === 'mono') }
    : found;
}

async function checkSignature(
  { generator }: FoundState,
  bytes: Bytes,
  { machineKey, userKeys }: Secret,
  isMono: boolean,
): Promise<KeyResult> {
  if (!isMono && !/^[0-9a-f]{8}$/i.test(generator ?? ''))
    return {
      message: 'The signature cannot be checked without the page’s __VIEWSTATEGENERATOR field.',
    };
  for (const userKey of ['', ...userKeys]) {
    if (await signatureHolds(bytes, machineKey, isMono ? undefined : generator, userKey))
      return { holds: true, message: 'The signature holds under this key.' };
  }
  return {
    holds: false,
    message: `The signature does not hold under this key: another key signed it, the state was changed${isMono ? '' : ', or the page sets a ViewStateUserKey other than those tried'}.`,
  };
}

async function decrypt(
  found: FoundState,
  bytes: Bytes,
  { machineKey, pagePath, otherPaths = [], userKeys }: Secret,
): Promise<KeyResult> {
  // A typed address may lack its scheme, and then its host looks like a folder.
  const withoutHost = pagePath?.replace(/^[\w.-]+(:\d+)?(?=\/[^/])/, '');
  const urls = [pagePath, withoutHost, ...otherPaths, found.url, found.action].filter(
    (url): url is string => Boolean(url),
  );
  const pages = [
    ...new Map(
      (urls.length > 0 ? urls : ['/'])
        .flatMap(pagePurposes)
        .map((page) => [`${page.pageClass} in ${page.directory}`, page]),
    ),
  ];
  const openers: [open: Opener, label: string][] = [
    [(data) => openLegacyOrMono(data, machineKey), ''],
  ];
  for (const label of STATE_LABELS) {
    for (const [, page] of pages)
      for (const userKey of [undefined, ...userKeys])
        openers.push([
          (data, purpose) => openModern(data, machineKey, purpose, page, userKey),
          label,
        ]);
  }
  for (const [open, label] of openers) {
    const { scheme, clear, signatureBytes } = (await open(bytes, label)) ?? {};
    if (!scheme) continue;
    if (!clear)
      return {
        holds: true,
        message: `The validationKey and the page are right, but the decryptionKey is AutoGenerate or not the server’s, or decryption is not ${machineKey.cipher}.`,
      };
    const events = found.eventValidation
      ? (await open(decodeBase64(found.eventValidation).bytes, EVENT_LABEL))?.clear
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
      .map(([name]) => clip(name, 80))
      .join('; ') +
    (pages.length > LISTED_PAGES ? `; and ${pages.length - LISTED_PAGES} more` : '');
  return {
    holds: false,
    message: `The key does not open this state. Tried with ${hashesOf(machineKey).join(' and ')}: Mono’s scheme, the one before ASP.NET 4.5, and 4.5 for the page ${tried}, ${userKeys.length > 0 ? 'with and without the user key' : 'with no user key'}. Either the key is another server’s or the state was changed, or the page’s real path or its ViewStateUserKey must be given.`,
  };
}
