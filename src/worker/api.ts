// The calls that a view can make. A state is opened once and then named by its id.
import { diagnose } from '../analysis/diagnosis/diagnose.ts';
import { Inspection } from '../analysis/inspection.ts';
import { NO_NAMES, type Locator } from '../analysis/naming/names.ts';
import { summarize, type StateSummary } from '../analysis/summary.ts';
import { tableAt } from '../analysis/table.ts';
import { mapStates, statesOf, type Diagnosis, type Exchange } from '../sources/exchange.ts';
import type { FoundState } from '../sources/model.ts';
import { analyse, type Analysis, type Evidence } from './analyse.ts';
import { Comparison, type ChangeDetail, type ChangeRow } from './comparison.ts';
import type { SortColumn } from './controls-view.ts';
import { exportReport } from './export.ts';
import { listFile } from './files.ts';
import { loadFound, loadInspection, type StateHandle } from './load.ts';
import { copyText } from './node-text.ts';
import type { OutlineCommand, OutlineStatus } from './outline.ts';
import { Session, type SearchResult } from './session.ts';
import { treemapData, type TreemapData } from './treemap.ts';
import type { Detail, Row, ViewName } from './view-model.ts';

/** Going back to a recent state is instant, within this much memory. */
const KEPT_PAYLOAD_BYTES = 16_000_000;
const KEPT_SESSIONS = 4;
const sessions = new Map<string, Session>();

function session(id: string): Session {
  const found = sessions.get(id);
  if (!found) throw new Error('This state is not open.');
  return found;
}

function keep(id: string, opened: Session): void {
  sessions.delete(id);
  let bytes = opened.inspection.state.payloadBytes;
  [...sessions].reverse().forEach(([olderId, older], age) => {
    bytes += older.inspection.state.payloadBytes;
    if (bytes > KEPT_PAYLOAD_BYTES || age + 1 >= KEPT_SESSIONS) sessions.delete(olderId);
  });
  sessions.set(id, opened);
}

async function inspectionOf(handle: StateHandle): Promise<Inspection> {
  const open = sessions.get(handle.ref.id);
  return open && JSON.stringify(open.secret) === JSON.stringify(handle.secret)
    ? open.inspection
    : loadInspection(handle);
}

export const api = {
  /** Returns at once, without names and findings. */
  async open(handle: StateHandle): Promise<StateSummary> {
    const { id } = handle.ref;
    const { found, state } = await inspectionOf(handle);
    keep(
      id,
      new Session(
        new Inspection({ ...found, ...handle.ref }, state, NO_NAMES, [], [undefined]),
        handle.secret,
      ),
    );
    return summarize(session(id).inspection);
  },

  async analyse(handle: StateHandle, evidence: Evidence): Promise<Blob> {
    return analyse(await inspectionOf(handle), evidence);
  },

  async annotate(id: string, analysis: Blob): Promise<StateSummary> {
    session(id).annotate(JSON.parse(await analysis.text()) as Analysis);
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
    for (const other of sessions.values()) other.comparison = undefined;
    return (session(id).comparison = new Comparison(earlier, session(id).inspection)).changes
      ?.length;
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
