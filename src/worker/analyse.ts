import { Inspection } from '../inspection/inspection.ts';
import type { Finding } from '../model/finding.ts';
import type { FoundState } from '../model/state.ts';
import { borrowNames } from '../naming/borrow-names.ts';
import type { NameColumns } from '../naming/names.ts';
import type { EventSummary } from '../protection/registered.ts';
import { readTrace } from '../sources/importers/trace.ts';
import { inputOf, type OpenFile } from './files.ts';
import { keepNamesOf, withKeptNames } from './kept-names.ts';
import { loadInspection, type LoadableRef } from './load.ts';
import { readEditedFiles, type ProjectRef } from './projects.ts';

/** What a state's controls can be named from, besides the page that its own file holds. */
export interface NamingInputs {
  markup?: Blob;
  /** The state that the markup goes with, if that is another one. */
  shown?: LoadableRef;
  trace?: OpenFile;
}

export interface Analysis {
  columns: NameColumns;
  findings: Finding[];
  events?: EventSummary;
}

export async function withNamingInputs(
  { found, state }: Inspection,
  { markup, shown, trace: traceFile }: NamingInputs = {},
): Promise<Inspection> {
  const html = (await markup?.text()) ?? found.html;
  // The tab may have moved on to trace.axd, whose text is not the page's.
  const isOtherPage = markup !== undefined && !isPageOf(found, html!);
  const trace =
    (traceFile && (await inputOf(traceFile)).trace) ??
    found.trace ??
    (isOtherPage ? readTrace(html!)?.root : undefined);
  if (!markup || isOtherPage)
    return new Inspection(
      await withKeptNames({ ...found, html: isOtherPage ? undefined : html, trace }),
      state,
    );
  if (!shown) return kept(new Inspection({ ...found, html, trace }, state), false);
  const own = new Inspection(await withKeptNames({ ...found, trace }, true), state);
  if (own.found.names) return own;
  const lender = await withNamingInputs(await loadInspection(shown), { markup });
  const [controls, lenders] = [state.controls, lender.state.controls];
  return controls && lenders
    ? kept(
        new Inspection(own.found, state, borrowNames(controls, own.names, lenders, lender.names)),
        true,
      )
    : own;
}

export function isPageOf({ field }: FoundState, html: string): boolean {
  return html.includes(`name="${field}"`);
}

async function kept(inspection: Inspection, isBorrowed: boolean): Promise<Inspection> {
  await keepNamesOf(inspection, isBorrowed);
  return inspection;
}

/** A Blob passes from one worker to another without touching the UI thread. */
export function packAnalysis(analysis: Analysis): Blob {
  return new Blob([JSON.stringify(analysis)]);
}

export async function unpackAnalysis(packed: Blob): Promise<Analysis> {
  return JSON.parse(await packed.text()) as Analysis;
}

export async function analyse(
  inspection: Inspection,
  inputs: NamingInputs,
  project?: ProjectRef,
): Promise<Blob> {
  const named = await withNamingInputs(inspection, inputs);
  await readEditedFiles(project, named.names);
  const { names, findings, events } = named;
  return packAnalysis({ columns: names.columns, findings, events });
}
