import { Inspection, mainFirst } from '../analysis/inspection.ts';
import { reportJson } from '../analysis/report/write.ts';
import type { Exchange } from '../sources/exchange.ts';
import { loadFound, type StateHandle } from './load.ts';

export interface ExportRequest {
  handles: StateHandle[];
  /** Their states are indexes into `handles`. */
  exchanges?: Exchange<number>[];
}

/** Pieces are handed to the browser's blob store in batches of this size, and then let go. */
const BATCH_CHARS = 4 << 20;

export async function exportReport({ handles, exchanges }: ExportRequest): Promise<Blob> {
  const founds = [];
  for (const handle of handles) founds.push(await loadFound(handle));
  const oneByOne = (function* (): Generator<Inspection> {
    for (const found of founds) yield new Inspection(found);
  })();
  const blobs: Blob[] = [];
  let batch: string[] = [];
  let batchChars = 0;
  for (const piece of reportJson({
    inspections: exchanges ? oneByOne : mainFirst([...oneByOne]),
    exchanges,
  })) {
    batch.push(piece);
    batchChars += piece.length;
    if (batchChars < BATCH_CHARS) continue;
    blobs.push(new Blob(batch));
    batch = [];
    batchChars = 0;
  }
  return new Blob([...blobs, ...batch], { type: 'application/json' });
}
