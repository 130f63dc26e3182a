import { diagnoseAll } from '../diagnosis/diagnose.ts';
import { Inspection, mainFirst } from '../inspection/inspection.ts';
import type { Exchange } from '../model/exchange.ts';
import type { FoundState } from '../model/state.ts';
import type { Names } from '../naming/names.ts';
import { reportJson } from '../report/write.ts';
import { withEvidence, type Evidence } from './analyse.ts';
import { loadFound, type StateHandle } from './load.ts';

export interface ExportRequest {
  handles: StateHandle[];
  /** For each handle. */
  evidence: Evidence[];
  /** Their states are indexes into `handles`. */
  exchanges?: Exchange<number>[];
}

/** Pieces are handed to the browser's blob store in batches of this size, and then let go. */
const BATCH_CHARS = 4 << 20;

export async function exportReport({
  handles,
  evidence,
  exchanges,
}: ExportRequest): Promise<{ report: Blob; holdsDecrypted: boolean }> {
  // Only the names are kept from this first pass, so that one decoded state is in memory at a time.
  const named: [FoundState, Names | undefined][] = [];
  for (const [at, handle] of handles.entries()) {
    const found = await loadFound(handle);
    const live =
      (evidence[at].markup ?? evidence[at].trace) &&
      (await withEvidence(new Inspection(found), evidence[at]));
    named.push([
      { ...found, registrations: live ? live.events?.controls : found.registrations },
      live?.names,
    ]);
  }
  const founds = named.map(([found]) => found);
  const oneByOne = (function* (): Generator<Inspection> {
    for (const [found, names] of named) yield new Inspection(found, undefined, names);
  })();
  const blobs: Blob[] = [];
  let batch: string[] = [];
  let batchChars = 0;
  for (const piece of reportJson({
    inspections: exchanges ? oneByOne : mainFirst([...oneByOne]),
    exchanges: exchanges && diagnoseAll(exchanges, founds, false),
  })) {
    batch.push(piece);
    batchChars += piece.length;
    if (batchChars < BATCH_CHARS) continue;
    blobs.push(new Blob(batch));
    batch = [];
    batchChars = 0;
  }
  return {
    report: new Blob([...blobs, ...batch], { type: 'application/json' }),
    holdsDecrypted: founds.some(({ key }) => key?.clear),
  };
}
