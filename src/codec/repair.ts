// Undoes what happens to a base64 value on its way through URLs, logs, editors and e-mail.
import { decodePercent } from '../lib/percent.ts';

export interface Repaired {
  text: string;
  /** Each completes "The value was …". */
  repairs: string[];
}

const fromCode = (digits: string, radix: number): string =>
  String.fromCharCode(parseInt(digits, radix));
const ENTITIES: Record<string, string> = { plus: '+', sol: '/', equals: '=', amp: '&', quot: '"' };
const JSON_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
/** A value can have been escaped more than once. */
const MAX_ROUNDS = 3;
const MAX_ESCAPES = 3_000_000;

const STEPS: [string, (text: string) => string][] = [
  [
    'in quotes',
    (text) =>
      /^\s*["'`“”‘’]/.test(text)
        ? text
            .trim()
            .replace(/[,;]$/, '')
            .replace(/["'`“”‘’]\s{0,40}[+&][\s_]{0,80}["']|["'`“”‘’]/g, '')
        : text,
  ],
  [
    'JSON-escaped',
    (text) =>
      text.replace(
        /\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|([/"\\nrt]))/g,
        (_, long?: string, short?: string, char: string = '') =>
          char ? (JSON_ESCAPES[char] ?? char) : fromCode(long ?? short!, 16),
      ),
  ],
  [
    'HTML-escaped',
    (text) =>
      text.replace(
        /&(?:#x([0-9a-f]{1,4})|#(\d{1,5})|(plus|sol|equals|amp|quot));/gi,
        (_, hex?: string, decimal?: string, name: string = '') =>
          name ? ENTITIES[name.toLowerCase()] : hex ? fromCode(hex, 16) : fromCode(decimal!, 10),
      ),
  ],
  ['URL-encoded', (text) => decodePercent(text.replaceAll('%u00', '%'), '+')],
  [
    'sprinkled with invisible characters',
    (text) => text.replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, '').replaceAll('\u00a0', ' '),
  ],
];

/** The readings of a text that is not clean base64, likeliest first. A space may be a `+` or not. */
export function* readings(original: string): Generator<Repaired> {
  let text = original;
  // Real values have an escape in some thirty characters; undoing tens of millions takes minutes.
  if (text.length > MAX_ESCAPES && text.split(/[\\&\n]/, MAX_ESCAPES).length === MAX_ESCAPES)
    return yield { text, repairs: [] };
  const found = new Set<string>();
  for (let round = 0, before = ''; round < MAX_ROUNDS && text !== before; round++) {
    before = text;
    for (const [repair, undo] of STEPS) {
      const undone = undo(text);
      if (undone !== text) found.add(repair);
      text = undone;
    }
  }
  if (/[-_]/.test(text) && !/[+/]/.test(text)) {
    found.add('in the URL-safe alphabet');
    text = text.replaceAll('-', '+').replaceAll('_', '/');
  }
  const lines = text.split(/[\r\n]+/);
  if (lines.filter((line) => line.trim()).length > 1) found.add('wrapped over several lines');
  const seen = new Set<string>();
  const joins = [
    (): string => lines.map((line) => line.trim().replace(/^(> ?)+/, '')).join(''),
    (): string => lines.join('').replaceAll('\t', '').trimStart(),
    (): string => lines.map((line) => line.trimStart()).join(''),
  ];
  for (const join of joins) {
    const joined = join();
    if (seen.has(joined)) continue;
    seen.add(joined);
    yield {
      text: joined.replaceAll(' ', '+'),
      repairs: joined.includes(' ')
        ? [...found, 'written with spaces for its + signs']
        : [...found],
    };
  }
  if (/\S[ \t]+\S/.test(text.slice(0, 4096)))
    yield { text: text.replace(/\s+/g, ''), repairs: [...found, 'broken up by spaces'] };
}
