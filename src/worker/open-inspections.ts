// The states that this worker has open, by id.
import { atAGlance } from '../codec/stored/splice.ts';
import { decodeFound } from '../controls/decode-found.ts';
import { Inspection } from '../inspection/inspection.ts';
import { NO_NAMES } from '../naming/names.ts';
import { Comparison } from './comparison.ts';
import { InspectionViews } from './inspection-views.ts';
import { loadFound, loadInspection, type LoadableRef } from './load.ts';

/** Going back to a recent state is instant, within this much memory. */
const KEPT_PAYLOAD_BYTES = 16_000_000;
const KEPT_INSPECTIONS = 4;

const viewsById = new Map<string, InspectionViews>();

/** A view that is being replaced has asked about a state that this worker has let go, or never had. */
export class NotOpen extends Error {}

export function viewsOf(id: string): InspectionViews {
  const found = viewsById.get(id);
  if (!found) throw new NotOpen();
  return found;
}

export async function openViews(loadable: LoadableRef): Promise<InspectionViews> {
  const known = wholeInspection(loadable);
  const found = { ...(known?.found ?? (await loadFound(loadable))), ...loadable.ref };
  const { result, isWhole } = atAGlance(() => known?.state ?? decodeFound(found));
  const opened = new InspectionViews(
    new Inspection(found, result, NO_NAMES, [], [undefined]),
    isWhole,
    openedWith(loadable),
  );
  keep(loadable.ref.id, opened);
  return opened;
}

export async function inspectionOf(loadable: LoadableRef): Promise<Inspection> {
  const known = wholeInspection(loadable);
  // Pages with equal states share an id, but not their address or history.
  return known
    ? new Inspection({ ...known.found, ...loadable.ref }, known.state, known.names)
    : loadInspection(loadable);
}

/** A comparison holds a second state in memory, so there is only one at a time. */
export function compareWith(id: string, earlier: Inspection): Comparison {
  for (const other of viewsById.values()) other.comparison = undefined;
  const later = viewsOf(id);
  return (later.comparison = new Comparison(earlier, later.whole()));
}

function openedWith({ secret, project }: LoadableRef): string {
  return JSON.stringify([secret, project?.revision]);
}

function wholeInspection(loadable: LoadableRef): Inspection | undefined {
  const open = viewsById.get(loadable.ref.id);
  return open?.openedWith === openedWith(loadable) ? open.whole() : undefined;
}

function keep(id: string, opened: InspectionViews): void {
  viewsById.delete(id);
  let bytes = opened.inspection.state.payloadBytes;
  [...viewsById].reverse().forEach(([olderId, older], age) => {
    bytes += older.inspection.state.payloadBytes;
    if (bytes > KEPT_PAYLOAD_BYTES || age + 1 >= KEPT_INSPECTIONS) viewsById.delete(olderId);
  });
  viewsById.set(id, opened);
}
