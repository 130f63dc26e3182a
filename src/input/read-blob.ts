import { LIMITS } from '../codec/limits.ts';
import type { Input } from '../model/input.ts';
import { readReportEnd, REPORT_HEAD_BYTES, startsLikeReport } from '../report/read.ts';
import { readInput, tooLargeInput } from './read-input.ts';

/** Like `readInput`, but a file past the limit is not even loaded, unless it is a report. */
export async function readBlob(blob: Blob): Promise<Input> {
  const bytesOf = async (part: Blob): Promise<Uint8Array> =>
    new Uint8Array(await part.arrayBuffer());
  if (blob.size <= LIMITS.fileBytes) return readInput(await bytesOf(blob));
  const isReport = startsLikeReport(await bytesOf(blob.slice(0, REPORT_HEAD_BYTES)));
  return (
    (isReport && readReportEnd(await bytesOf(blob.slice(-LIMITS.fileBytes)))) ||
    tooLargeInput(blob.size)
  );
}
