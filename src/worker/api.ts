// The calls that a view can make. A state is opened once and then named by its id. The selection
// lives here, as an item's number that a view holds may be from before the latest key or state.
import { tableAt } from '../controls/tabular.ts';
import { diagnose } from '../diagnosis/diagnose.ts';
import { summarize, type StateSummary } from '../inspection/summary.ts';
import { mapStates, statesOf, type Diagnosis, type Exchange } from '../model/exchange.ts';
import type { Locator } from '../model/name.ts';
import type { FoundState } from '../model/state.ts';
import { type WeighedState, weigh } from '../site/weigh.ts';
import { keepPrepared } from '../store/texts.ts';
import {
  analyse,
  packAnalysis,
  unpackAnalysis,
  withNamingInputs,
  type NamingInputs,
} from './analyse.ts';
import type { SortColumn } from './controls-view.ts';
import { exportReport } from './export.ts';
import { listFile } from './files.ts';
import { firstAnswer } from './first-answer.ts';
import type { SearchResult } from './inspection-views.ts';
import { withKeptNames } from './kept-names.ts';
import { loadFound, type LoadableRef, loadInspection } from './load.ts';
import { inspectionOf, openViews, viewsOf } from './open-inspections.ts';
import { NONE, type OutlineCommand, type OutlineStatus } from './outline.ts';
import { checkFolder, indexFolder, projectKey, readEditedFiles } from './projects.ts';
import { searchState } from './search-state.ts';
import { treemapData, zoomTreemap, type TreemapData } from './treemap.ts';
import type { Comparison, Detail, Row, ViewName } from './view-model.ts';

export const api = {
  /** Returns at once: without names and findings, and perhaps without its stored objects. */
  async open(loadable: LoadableRef, predecessorId?: string): Promise<StateSummary> {
    return summarize((await openViews(loadable, predecessorId)).inspection);
  },

  async answerFirst(
    { ref, project }: LoadableRef,
    inputs?: NamingInputs,
  ): Promise<StateSummary | undefined> {
    const views = viewsOf(ref.id);
    const analysis = await firstAnswer(views.inspection, project, inputs);
    if (analysis) views.showFirstAnswer(analysis);
    return analysis && summarize(views.inspection);
  },

  /** Stores the first answer for a view that is yet to open. */
  async prepareAnswer(id: string, documentId: string, markup: Blob): Promise<void> {
    const views = viewsOf(id);
    const analysis = await firstAnswer(views.inspection, undefined, { markup });
    if (!analysis) return;
    views.showFirstAnswer(analysis);
    const summary = summarize(views.inspection);
    await keepPrepared(id, { documentId, summary, analysis: packAnalysis(analysis) });
  },

  async showPrepared(id: string, analysis: Blob): Promise<void> {
    viewsOf(id).showFirstAnswer(await unpackAnalysis(analysis));
  },

  async analyse(loadable: LoadableRef, inputs: NamingInputs): Promise<Blob> {
    return analyse(await inspectionOf(loadable), inputs, loadable.project);
  },

  /** Adds the stored objects that `open` left out, and the names and findings if `analysis` is given. */
  async annotate(id: string, analysis?: Blob): Promise<StateSummary> {
    viewsOf(id).annotate(analysis && (await unpackAnalysis(analysis)));
    return summarize(viewsOf(id).inspection);
  },

  selectControl(id: string, control: number): void {
    viewsOf(id).selectControl(control);
  },

  selectProperty(id: string, name: string, position: number): void {
    viewsOf(id).selectProperty(name, position);
  },

  controlAt(id: string, elements: Locator[]): number | undefined {
    return viewsOf(id).inspection.names.controlAt(elements);
  },

  treemap(id: string): TreemapData {
    return treemapData(viewsOf(id).controls);
  },

  zoomTreemap(id: string, direction: 'in' | 'out'): void {
    zoomTreemap(viewsOf(id).controls, direction);
  },

  outline(id: string, view: ViewName, command: OutlineCommand): OutlineStatus {
    return viewsOf(id).run(view, command);
  },

  rows(id: string, name: ViewName, start: number, count: number): Row[] {
    const view = viewsOf(id).view(name);
    return view.outline.places(start, count).map((place) => view.row(place));
  },

  sort(id: string, column: SortColumn, descending: boolean): void {
    viewsOf(id).controls.sort(column, descending);
  },

  search(id: string, view: ViewName, query: string, step?: number): SearchResult {
    return viewsOf(id).search(view, query, step);
  },

  /** Of the selected item. */
  detail(id: string, name: ViewName): Detail | undefined {
    const view = viewsOf(id).view(name);
    return view.outline.selection === NONE ? undefined : view.detail(view.outline.selection);
  },

  bytes(id: string, offset: number, length: number): Uint8Array {
    return viewsOf(id).tree.bytes.slice(offset, offset + length);
  },

  tableRows(id: string, node: number, start: number, count: number): (string | null)[][] {
    const table = tableAt(viewsOf(id).tree, node);
    const length = Math.max(0, Math.min(count, (table?.rowCount ?? 0) - start));
    return Array.from({ length }, (_, at) =>
      table!.row(start + at).map((cell) => cell?.slice(0, 300) ?? null),
    );
  },

  /** Of the selected item. */
  copyText(id: string, name: ViewName): string {
    const view = viewsOf(id).view(name);
    return view.outline.selection === NONE ? '' : view.copyText(view.outline.selection);
  },

  /** Makes the view of changes from `before` to this state. Undefined if either cannot be read. */
  async compare(id: string, before: LoadableRef): Promise<Comparison | undefined> {
    const earlier = await withNamingInputs(await inspectionOf(before));
    return viewsOf(id).compareWith(earlier);
  },

  async diagnose(
    exchange: Exchange<LoadableRef>,
    earlier: Exchange<LoadableRef>[],
  ): Promise<Diagnosis | undefined> {
    const founds = new Map<string, FoundState>();
    const keyOf = ({ ref }: LoadableRef): string => JSON.stringify(ref);
    for (const loadable of [exchange, ...earlier].flatMap(statesOf))
      if (!founds.has(keyOf(loadable)))
        founds.set(keyOf(loadable), await withKeptNames(await loadFound(loadable)));
    const loaded = (each: Exchange<LoadableRef>): Exchange<FoundState> =>
      mapStates(each, (loadable) => founds.get(keyOf(loadable)));
    return diagnose(loaded(exchange), earlier.map(loaded));
  },

  async weighState(loadable: LoadableRef, inputs: NamingInputs): Promise<WeighedState> {
    const inspection = await withNamingInputs(await loadInspection(loadable), inputs);
    await readEditedFiles(loadable.project, inspection.forAnswer.names);
    return weigh(inspection);
  },

  searchState,
  fieldText: async (loadable: LoadableRef): Promise<string> => (await loadFound(loadable)).text,
  listFile,
  exportReport,
  indexFolder,
  checkFolder,
  projectKey,
};

export type WorkerApi = typeof api;
