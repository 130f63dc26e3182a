export const ALGORITHMS = ['validation', 'decryption', 'compatibilityMode'] as const;
export type Algorithms = Partial<Record<(typeof ALGORITHMS)[number], string>>;

export const FRESH_KEY_WARNING =
  'It is for a development machine only: it must not reach production or source control. It keeps the application’s algorithms, which membership’s password hashes can follow.';

/** A random key to paste into <system.web>. An algorithm that is not set stays so, and keeps its default. */
export function freshKey(algorithms: Algorithms): string {
  const hex = (bytes: number): string =>
    Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) =>
      byte.toString(16).padStart(2, '0'),
    )
      .join('')
      .toUpperCase();
  // 3DES takes 192 bits, and so does AES, whichever `Auto` turns out to mean.
  const keyBytes = /^DES$/i.test(algorithms.decryption ?? '') ? 8 : 24;
  const validationBytes = /384|512/.test(algorithms.validation ?? '') ? 128 : 64;
  const attributes = {
    ...algorithms,
    validationKey: hex(validationBytes),
    decryptionKey: hex(keyBytes),
  };
  return `<machineKey ${Object.entries(attributes)
    .map(([name, value]) => `${name}="${value}"`)
    .join(' ')} />`;
}
