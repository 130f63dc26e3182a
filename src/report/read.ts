// Opens an exported report again, from the `sources` and `timeline` on its last line.
import { parse } from 'valibot';
import { decodeUtf8 } from '../lib/bytes.ts';
import { asObject, parseJson, type JsonObject } from '../lib/json.ts';
import { mapStates } from '../model/exchange.ts';
import type { Input } from '../model/input.ts';
import { REPORT_FORMAT, REPORT_VERSION, storedReport } from './format.ts';

export const REPORT_HEAD_BYTES = 200;
const NEWLINE = 0x0a;
/** A state's file name stands within this much of its start. */
const FIRST_STATE_BYTES = 2000;

export function startsLikeReport(head: Uint8Array): boolean {
  return decodeUtf8(head.subarray(0, REPORT_HEAD_BYTES)).startsWith(
    `{"format":"${REPORT_FORMAT}","version":${REPORT_VERSION},`,
  );
}

/**
 * A report can be far larger than the file limit, but all that reopens it stands at its end.
 * Undefined if it must be parsed whole after all.
 */
export function readReportEnd(end: Uint8Array): Input | undefined {
  const line = decodeUtf8(end, end.lastIndexOf(NEWLINE, -4) + 1);
  const json = line.startsWith('"sources":') ? parseJson(`{${line}`) : undefined;
  const input = json ? readReport({ ...asObject(json), version: REPORT_VERSION }) : undefined;
  // Some reports have their file names only in `states`.
  const hasFileNames =
    startsLikeReport(end) && /[{,]"file":"/.test(decodeUtf8(end.subarray(0, FIRST_STATE_BYTES)));
  return hasFileNames && !input?.states.some(({ file }) => file) ? undefined : input;
}

export function readReport(json: JsonObject): Input {
  const input = { kind: 'report', isCertain: true, isSequence: true, states: [] };
  if (json.version !== REPORT_VERSION)
    return {
      ...input,
      isUnreadable: true,
      message: 'This report is from a later version of ViewState Lens. Update to open it.',
    };
  const { states, sources = [], timeline, failure } = parse(storedReport, json);
  if (sources.length === 0)
    return {
      ...input,
      failure,
      message: 'This report holds no state to open: its "sources" are empty or were removed.',
    };
  return {
    ...input,
    failure,
    states: sources.map((source, at) => ({
      ...source,
      chars: source.chars ?? source.text.length,
      file: source.file ?? states?.[at]?.file,
    })),
    exchanges: timeline?.map((exchange) =>
      mapStates({ ...exchange, time: Date.parse(exchange.time) || 0 }, (index) =>
        index < sources.length ? index : undefined,
      ),
    ),
  };
}
