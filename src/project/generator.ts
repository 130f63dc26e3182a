import type { PagePurpose } from '../codec/protection/page-purpose.ts';

// __VIEWSTATEGENERATOR is a hash of a page's directory and class, made from Windows' sort keys.

const LETTER_WEIGHTS = [
  2, 9, 10, 26, 33, 35, 37, 44, 50, 53, 54, 72, 81, 112, 124, 126, 137, 138, 145, 153, 159, 162,
  164, 166, 167, 169,
];
const SIGN_WEIGHTS: Partial<Record<string, number>> = { ' ': 2, '.': 0x33, '/': 0x35, _: 0x44 };

/** Undefined for a path with characters whose weights are not known here. */
export function generatorOf({ directory, pageClass }: PagePurpose): string | undefined {
  const [first, second] = [hashOf(directory), hashOf(pageClass)];
  if (first === undefined || second === undefined) return undefined;
  return ((first + second) >>> 0).toString(16).toUpperCase().padStart(8, '0');
}

function hashOf(text: string): number | undefined {
  const key: number[] = [];
  for (const character of text.toLowerCase()) {
    const [letter, digit] = [character.charCodeAt(0) - 97, Number.parseInt(character)];
    if (letter >= 0 && letter < 26) key.push(0x0e, LETTER_WEIGHTS[letter]);
    else if (digit >= 0) key.push(0x0d, digit === 0 ? 3 : 0x18 + digit * 2);
    else if (SIGN_WEIGHTS[character]) key.push(7, SIGN_WEIGHTS[character]);
    else return undefined;
  }
  const hashes = [5381, 5381];
  [...key, 1, 1, 1, 1].forEach(
    (byte, at) => (hashes[at % 2] = Math.imul(hashes[at % 2], 33) ^ byte),
  );
  return (hashes[0] + Math.imul(hashes[1], 1566083941)) | 0;
}
