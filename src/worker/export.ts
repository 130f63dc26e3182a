import { reportJson } from '../analysis/report/write.ts';
import { loadInspection, type StateHandle } from './load.ts';

/** Pieces are handed to the browser's blob store in batches of this size, and then let go. */
const BATCH_CHARS = 4 << 20;

export async function exportReport(handles: StateHandle[]): Promise<Blob> {
  const inspections = await Promise.all(handles.map(loadInspection));
  const blobs: Blob[] = [];
  let batch: string[] = [];
  let batchChars = 0;
  for (const piece of reportJson({ inspections })) {
    batch.push(piece);
    batchChars += piece.length;
    if (batchChars < BATCH_CHARS) continue;
    blobs.push(new Blob(batch));
    batch = [];
    batchChars = 0;
  }
  return new Blob([...blobs, ...batch], { type: 'application/json' });
}
