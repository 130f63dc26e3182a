import { unzipEntries } from '../../codec/compression.ts';
import { UnpackBudget } from '../../codec/unpack-budget.ts';
import { decodeUtf8, startsWithBytes } from '../../lib/bytes.ts';
import { decodeText } from '../../lib/text-encoding.ts';
import type { HarEntry } from './har.ts';
import { entryOf, readHttpMessage } from './http-message.ts';

// Fiddler's .saz: a zip with each session's raw request, raw response and timers.

const SESSION_FILE = /^raw[/\\](\d{1,9})_(c\.txt|s\.txt|m\.xml)$/i;
const ZIP_HEADER = [0x50, 0x4b, 0x03, 0x04];
const FLAGS_AT = 6;
const NAME_AT = 30;

/** Undefined for any other file. */
export function sniffFiddler(bytes: Uint8Array): { hasPassword: boolean } | undefined {
  if (!startsWithBytes(bytes, ZIP_HEADER)) return undefined;
  for (let at = 0; at >= 0; at = bytes.indexOf(ZIP_HEADER[0], at + 1)) {
    const isSession =
      ZIP_HEADER.every((byte, offset) => bytes[at + offset] === byte) &&
      /^raw[/\\]\d+_[csm]\./i.test(decodeUtf8(bytes.subarray(at + NAME_AT, at + NAME_AT + 20)));
    if (isSession) return { hasPassword: (bytes[at + FLAGS_AT] & 1) === 1 };
  }
  return undefined;
}

/** In order of time, or of their numbers where a session has no timers. */
export function readFiddlerEntries(bytes: Uint8Array, budget: UnpackBudget): HarEntry[] {
  const sessions = new Map<number, Partial<Record<string, Uint8Array>>>();
  for (const [name, content] of unzipEntries(bytes, SESSION_FILE, budget)) {
    const [, number, part] = SESSION_FILE.exec(name)!;
    sessions.set(Number(number), {
      ...sessions.get(Number(number)),
      [part[0].toLowerCase()]: content,
    });
  }
  let lastTime = 0;
  return [...sessions]
    .sort(([first], [second]) => first - second)
    .flatMap(([, { c: request, s: response, m: notes }]) => {
      if (!request) return [];
      const timers = decodeText(notes ?? new Uint8Array()).text;
      // A timer that never ran stands at year 1.
      const [start, end] = ['ClientBeginRequest', 'ClientDoneResponse'].map((name) =>
        Math.max(0, Date.parse(new RegExp(`${name}="([^"]{1,40})"`).exec(timers)?.[1] ?? '') || 0),
      );
      lastTime = start || lastTime + 1;
      return {
        ...entryOf(readHttpMessage(request), response && readHttpMessage(response), budget),
        time: lastTime,
        durationMs: start > 0 && end >= start ? end - start : undefined,
      };
    })
    .sort((first, second) => first.time - second.time);
}
