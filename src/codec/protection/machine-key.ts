import { scanMarkup, type Attributes } from '../../lib/markup.ts';

export type Hash = 'SHA-1' | 'SHA-256' | 'SHA-384' | 'SHA-512';
export type Cipher = 'AES' | '3DES';

/** Plain data, with the keys in hex. */
export interface MachineKey {
  validationKey: string;
  decryptionKey?: string;
  /** Left out, it is SHA1 before ASP.NET 4.0 and HMACSHA256 from then on. */
  hash?: Hash;
  cipher: Cipher;
}

/** Its message never holds any part of a key. */
export class KeyError extends Error {}

/** As a validation method, AES and 3DES mean SHA1 with encryption. */
const HASHES = new Map<string, Hash>(
  Object.entries({
    SHA1: 'SHA-1',
    AES: 'SHA-1',
    '3DES': 'SHA-1',
    TRIPLEDES: 'SHA-1',
    HMACSHA256: 'SHA-256',
    HMACSHA384: 'SHA-384',
    HMACSHA512: 'SHA-512',
  } as const),
);
export const KEY_BITS: Record<Cipher, number[]> = { AES: [128, 192, 256], '3DES': [128, 192] };
const FIXED_KEY_ADVICE =
  'On a development machine only: set a fixed validationKey and decryptionKey in web.config (IIS Manager, Machine Key, Generate Keys) and reload the page. Or get readable state there with <machineKey compatibilityMode="Framework20SP2"/> and <pages viewStateEncryptionMode="Never"/>.';

/** Takes a `<machineKey>` element, only its attributes, or a whole web.config. */
export function parseMachineKey(text: string): MachineKey {
  const elements: Attributes[] = [];
  scanMarkup(text.includes('<') ? text : `<machineKey ${text} />`, {
    open: (tag, attributes) => void (tag === 'machinekey' && elements.push(attributes)),
    close: () => undefined,
  });
  if (elements.length === 0)
    throw new KeyError(
      `There is no <machineKey> in it. The key may be in a parent web.config or machine.config; otherwise it is generated, and exists only on the server. ${FIXED_KEY_ADVICE}`,
    );
  if (new Set(elements.map((each) => each.get('validationkey'))).size > 1)
    throw new KeyError(
      'It holds several different <machineKey> elements. Paste the one that applies to this page.',
    );
  const [element] = elements;
  if (element.has('configprotectionprovider'))
    throw new KeyError(
      'The <machineKey> section is itself encrypted. Decrypt a copy on the server with aspnet_regiis -pdf "system.web/machineKey".',
    );
  if (element.has('configsource'))
    throw new KeyError(
      'The <machineKey> is in the file that its configSource names. Open that file.',
    );

  const validation = element.get('validation')?.trim();
  const hash = HASHES.get(validation?.toUpperCase() ?? '');
  if (validation && !hash)
    throw unsupported('validation', validation, 'SHA1, HMACSHA256, HMACSHA384 and HMACSHA512');
  const decryption = element.get('decryption')?.trim() ?? 'Auto';
  if (!/^(Auto|AES|3DES)$/i.test(decryption))
    throw unsupported('decryption', decryption, 'AES and 3DES');
  const cipher = /3DES/i.test(decryption) ? '3DES' : 'AES';
  const validationKey = hexKey(element, 'validationKey');
  if (!validationKey)
    throw new KeyError(
      `The key is AutoGenerate, so it exists only on the server. ${FIXED_KEY_ADVICE}`,
    );
  const decryptionKey = hexKey(element, 'decryptionKey');
  if (decryptionKey && !KEY_BITS[cipher].includes(decryptionKey.length * 4)) {
    throw new KeyError(
      `The decryptionKey has ${decryptionKey.length * 4} bits${decryptionKey.length === 16 ? ', which means DES' : ''}. Only ${cipher} keys of ${KEY_BITS[cipher].join(', ')} bits are supported.`,
    );
  }
  return { validationKey, decryptionKey, hash, cipher };
}

function hexKey(element: Attributes, name: string): string | undefined {
  const [key, ...modifiers] = (element.get(name.toLowerCase()) ?? 'AutoGenerate')
    .replace(/\s/g, '')
    .split(',');
  if (/^AutoGenerate$/i.test(key)) return undefined;
  if (modifiers.length > 0)
    throw new KeyError(
      `The ${name} ends in IsolateApps or IsolateByAppId, which alters it on the server. That is not supported.`,
    );
  if (!/^([0-9a-f]{2}){8,512}$/i.test(key))
    throw new KeyError(`The ${name} is not a whole key in hex digits.`);
  return key;
}

function unsupported(attribute: string, value: string, supported: string): KeyError {
  return new KeyError(`${attribute}="${value.slice(0, 24)}" is not supported; ${supported} are.`);
}
