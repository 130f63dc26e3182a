// The states that this worker has open, by id.
import { atAGlance } from '../codec/stored/splice.ts';
import { decodeFound } from '../controls/decode-found.ts';
import { Inspection } from '../inspection/inspection.ts';
import { NO_NAMES } from '../naming/names.ts';
import { Comparison } from './comparison.ts';
import { Session } from './inspection-views.ts';
import { loadFound, loadInspection, type StateHandle } from './load.ts';

/** Going back to a recent state is instant, within this much memory. */
const KEPT_PAYLOAD_BYTES = 16_000_000;
const KEPT_SESSIONS = 4;

const sessions = new Map<string, Session>();

export function session(id: string): Session {
  const found = sessions.get(id);
  if (!found) throw new Error('This state is not open.');
  return found;
}

export async function openSession(handle: StateHandle): Promise<Session> {
  const known = wholeInspection(handle);
  const found = { ...(known?.found ?? (await loadFound(handle))), ...handle.ref };
  const { result, isWhole } = atAGlance(() => known?.state ?? decodeFound(found));
  const opened = new Session(
    new Inspection(found, result, NO_NAMES, [], [undefined]),
    isWhole,
    handle.secret,
  );
  keep(handle.ref.id, opened);
  return opened;
}

export async function inspectionOf(handle: StateHandle): Promise<Inspection> {
  return wholeInspection(handle) ?? loadInspection(handle);
}

/** A comparison holds a second state in memory, so there is only one at a time. */
export function compareSession(id: string, earlier: Inspection): Comparison {
  for (const other of sessions.values()) other.comparison = undefined;
  const later = session(id);
  return (later.comparison = new Comparison(
    earlier,
    later.isWhole ? later.inspection : new Inspection(later.inspection.found, undefined, NO_NAMES),
  ));
}

function wholeInspection({ ref, secret }: StateHandle): Inspection | undefined {
  const open = sessions.get(ref.id);
  return open?.isWhole && JSON.stringify(open.secret) === JSON.stringify(secret)
    ? open.inspection
    : undefined;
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
