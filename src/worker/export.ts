import { diagnoseAll } from '../diagnosis/diagnose.ts';
import { Inspection, mainFirst } from '../inspection/inspection.ts';
import type { Exchange, Failure } from '../model/exchange.ts';
import type { FoundState } from '../model/state.ts';
import type { Names } from '../naming/names.ts';
import { reportJson } from '../report/write.ts';
import { withNamingInputs, type NamingInputs } from './analyse.ts';
import { loadFound, type LoadableRef } from './load.ts';
import { readEditedFiles } from './projects.ts';

export interface ExportRequest {
  loadables: LoadableRef[];
  /** One for each of `loadables`, in the same order. */
  inputs: NamingInputs[];
  /** Each exchange refers to its states by their indexes in `loadables`. */
  exchanges?: Exchange<number>[];
  failure?: Failure;
}

/** Pieces are handed to the browser's blob store in batches of this size, and then let go. */
const BATCH_CHARS = 4 << 20;

export async function exportReport({
  loadables,
  inputs,
  exchanges,
  failure,
}: ExportRequest): Promise<{ report: Blob; holdsDecrypted: boolean }> {
  // Only the names are kept from this first pass, so that one decoded state is in memory at a time.
  const named: [FoundState, Names | undefined][] = [];
  for (const [at, loadable] of loadables.entries()) {
    const found = await loadFound(loadable);
    const live = await withNamingInputs(new Inspection(found), inputs[at]);
    await readEditedFiles(loadable.project, live.names);
    named.push([
      { ...found, registrations: live.events?.controls ?? found.registrations },
      live.names,
    ]);
  }
  const founds = named.map(([found, names]) => ({ ...found, names: names?.columns }));
  const oneByOne = (function* (): Generator<Inspection> {
    for (const [found, names] of named) yield new Inspection(found, undefined, names);
  })();
  const blobs: Blob[] = [];
  let batch: string[] = [];
  let batchChars = 0;
  for (const piece of reportJson({
    inspections: exchanges ? oneByOne : mainFirst([...oneByOne]),
    exchanges: exchanges && diagnoseAll(exchanges, founds, false),
    failure,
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
