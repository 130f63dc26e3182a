import type { Inspection } from '../inspection/inspection.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState, Registration, StateRef } from '../model/state.ts';
import type { NameColumns } from '../naming/names.ts';
import { keepNames, readNames } from '../store/texts.ts';

// A page's markup is never stored, so the names that came from it are.

interface Kept {
  columns: Partial<NameColumns>;
  registrations?: Registration[];
}

/** A captured state has its reference's id. */
const idOf = (found: FoundState): string => (found as Partial<StateRef>).id ?? '';

export async function keepNamesOf(
  { found, names, events }: Inspection,
  isBorrowed: boolean,
): Promise<void> {
  // What the project says is worked out anew, as it may be edited or forgotten.
  const { project, declarations, declared, origins, keys, ...columns } = names.columns;
  const json = JSON.stringify({ columns, registrations: events?.controls } satisfies Kept);
  await keepNames(idOf(found), { page: pagePath(found.url ?? ''), isBorrowed, json });
}

/** With `ownOnly`, names that were borrowed do not count. */
export async function withKeptNames<Found extends FoundState>(
  found: Found,
  ownOnly = false,
): Promise<Found> {
  const kept = idOf(found) ? await readNames(idOf(found)) : undefined;
  if (kept?.page !== pagePath(found.url ?? '') || (ownOnly && kept.isBorrowed)) return found;
  const { columns, registrations } = JSON.parse(kept.json) as Kept;
  return { ...found, names: columns, registrations };
}
