import { startsWithBytes } from './bytes.ts';

const SAMPLE_BYTES = 2048;

/** A file's text in whichever encoding it was saved, and that encoding unless it is UTF-8. */
export function decodeText(bytes: Uint8Array): { text: string; encoding?: string } {
  const wide = utf16Order(bytes);
  if (wide)
    return {
      text: new TextDecoder(wide).decode(bytes.subarray(0, bytes.length & ~1)),
      encoding: wide.toUpperCase(),
    };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    // A last character that was cut in two is no sign of another encoding.
    const text = new TextDecoder().decode(bytes);
    if (text.indexOf('\ufffd') === text.length - 1) return { text: text.slice(0, -1) };
    const decoder = legacyDecoder(bytes);
    return { text: decoder.decode(bytes), encoding: decoder.encoding };
  }
}

/** State is ASCII, so in UTF-16 without a byte-order mark every other byte is zero. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWithBytes(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWithBytes(bytes, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const [even, odd] = [0, 1].map(
    (side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (Math.max(even, odd) <= sample.length / 5 || Math.min(even, odd) > sample.length / 20)
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function legacyDecoder(bytes: Uint8Array): TextDecoder {
  const fallback = new TextDecoder('windows-1252');
  const declared = /charset=["']?([\w-]+)/i.exec(
    fallback.decode(bytes.subarray(0, SAMPLE_BYTES * 4)),
  )?.[1];
  try {
    return declared && !/^utf/i.test(declared) ? new TextDecoder(declared) : fallback;
  } catch {
    return fallback;
  }
}
