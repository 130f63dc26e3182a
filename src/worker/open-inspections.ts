// The states that this worker has open, by id.
import { atAGlance } from '../codec/stored/splice.ts';
import { decodeFound } from '../controls/decode-found.ts';
import { Inspection } from '../inspection/inspection.ts';
import { NO_NAMES } from '../naming/names.ts';
import { InspectionViews, NotOpen } from './inspection-views.ts';
import { loadFound, loadInspection, type LoadableRef } from './load.ts';

/** Going back to a recent state is instant, within this much memory. */
const KEPT_PAYLOAD_BYTES = 16_000_000;
const KEPT_INSPECTIONS = 3;

const viewsById = new Map<string, InspectionViews>();

export function viewsOf(id: string): InspectionViews {
  const found = viewsById.get(id);
  if (!found) throw new NotOpen();
  return found;
}

/** `predecessorId` is that of the state whose place on the screen this one takes. */
export async function openViews(
  loadable: LoadableRef,
  predecessorId = '',
): Promise<InspectionViews> {
  const known = wholeInspection(loadable);
  const found = { ...(known?.found ?? (await loadFound(loadable))), ...loadable.ref };
  const { result, isWhole } = atAGlance(() => known?.state ?? decodeFound(found));
  const opened = new InspectionViews(
    new Inspection(found, result, NO_NAMES, [], [undefined]),
    isWhole,
    openedWith(loadable),
    viewsById.get(predecessorId),
  );
  keep(loadable.ref.id, opened, predecessorId);
  return opened;
}

export async function inspectionOf(loadable: LoadableRef): Promise<Inspection> {
  const known = wholeInspection(loadable);
  // Pages with equal states share an id, but not their address or history.
  return known
    ? new Inspection({ ...known.found, ...loadable.ref }, known.state, known.names)
    : loadInspection(loadable);
}

function openedWith({ secret, project }: LoadableRef): string {
  return JSON.stringify([secret, project?.revision]);
}

function wholeInspection(loadable: LoadableRef): Inspection | undefined {
  const open = viewsById.get(loadable.ref.id);
  return open?.openedWith === openedWith(loadable) ? open.whole() : undefined;
}

/** The state that is `shown` stays on the screen until the new one is named. */
function keep(id: string, opened: InspectionViews, shownId: string): void {
  viewsById.delete(id);
  let bytes = opened.inspection.state.payloadBytes;
  [...viewsById].reverse().forEach(([olderId, older], age) => {
    bytes += older.inspection.state.payloadBytes;
    const isSpare = bytes > KEPT_PAYLOAD_BYTES || age + 1 >= KEPT_INSPECTIONS;
    if (isSpare && olderId !== shownId) viewsById.delete(olderId);
  });
  viewsById.set(id, opened);
}
