// The calls that a view can make. A state is opened once and then named by its id.
import { tableAt } from '../controls/tabular.ts';
import { diagnose } from '../diagnosis/diagnose.ts';
import { summarize, type StateSummary } from '../inspection/summary.ts';
import { mapStates, statesOf, type Diagnosis, type Exchange } from '../model/exchange.ts';
import type { Locator } from '../model/name.ts';
import type { FoundState } from '../model/state.ts';
import { analyse, type Analysis, type Evidence } from './analyse.ts';
import type { ChangeDetail, ChangeRow } from './comparison.ts';
import type { SortColumn } from './controls-view.ts';
import { exportReport } from './export.ts';
import { listFile } from './files.ts';
import type { SearchResult } from './inspection-views.ts';
import { loadFound, type StateHandle } from './load.ts';
import { copyText } from './node-text.ts';
import { compareSession, inspectionOf, openSession, session } from './open-inspections.ts';
import type { OutlineCommand, OutlineStatus } from './outline.ts';
import { treemapData, type TreemapData } from './treemap.ts';
import type { Detail, Row, ViewName } from './view-model.ts';

export const api = {
  /** Returns at once: without names and findings, and perhaps without its stored objects. */
  async open(handle: StateHandle): Promise<StateSummary> {
    return summarize((await openSession(handle)).inspection);
  },

  async analyse(handle: StateHandle, evidence: Evidence): Promise<Blob> {
    return analyse(await inspectionOf(handle), evidence);
  },

  /** Adds what `open` left out. Without an analysis, only the stored objects. */
  async annotate(id: string, analysis?: Blob): Promise<StateSummary> {
    session(id).annotate(analysis && (JSON.parse(await analysis.text()) as Analysis));
    return summarize(session(id).inspection);
  },

  selectControl(id: string, control: number): void {
    session(id).selectControl(control);
  },

  controlAt(id: string, elements: Locator[]): number | undefined {
    return session(id).inspection.names.controlAt(elements);
  },

  treemap(id: string, zoom: number, selected: number): TreemapData {
    return treemapData(session(id).controls, zoom, selected);
  },

  outline(id: string, view: ViewName, command: OutlineCommand): OutlineStatus {
    return session(id).view(view).outline.run(command);
  },

  rows(id: string, name: ViewName, start: number, count: number): Row[] {
    const view = session(id).view(name);
    return view.outline.places(start, count).map((place) => view.row(place));
  },

  sort(id: string, column: SortColumn, descending: boolean): void {
    session(id).controls.sort(column, descending);
  },

  search(id: string, view: ViewName, query: string, step: number): SearchResult {
    return session(id).search(view, query, step);
  },

  detail(id: string, view: ViewName, item: number): Detail {
    return session(id).view(view).detail(item);
  },

  bytes(id: string, offset: number, length: number): Uint8Array {
    return session(id).tree.bytes.slice(offset, offset + length);
  },

  tableRows(id: string, node: number, start: number, count: number): (string | null)[][] {
    const table = tableAt(session(id).tree, node);
    const length = Math.max(0, Math.min(count, (table?.rowCount ?? 0) - start));
    return Array.from({ length }, (_, at) =>
      table!.row(start + at).map((cell) => cell?.slice(0, 300) ?? null),
    );
  },

  copyText(id: string, node: number): string {
    return copyText(session(id).tree, node);
  },

  /** How many changes lead from `before` to this state. Undefined if either cannot be read. */
  async compare(id: string, before: StateHandle): Promise<number | undefined> {
    const earlier = await inspectionOf(before);
    return compareSession(id, earlier).changes?.length;
  },

  changeRows(id: string, start: number, count: number): ChangeRow[] {
    return session(id).comparison?.rows(start, count) ?? [];
  },

  changeDetail(id: string, index: number): ChangeDetail | undefined {
    return session(id).comparison?.detail(index);
  },

  async diagnose(
    exchange: Exchange<StateHandle>,
    earlier: StateHandle[],
  ): Promise<Diagnosis | undefined> {
    const founds = new Map<StateHandle, FoundState>();
    for (const handle of [...statesOf(exchange), ...earlier])
      founds.set(handle, await loadFound(handle));
    return diagnose(
      mapStates(exchange, (handle) => founds.get(handle)),
      earlier.map((handle) => founds.get(handle)!),
    );
  },

  listFile,
  exportReport,
};

export type WorkerApi = typeof api;
