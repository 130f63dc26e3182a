import { searchTree } from '../controls/search.ts';
import { findText, type Hit } from '../inspection/find-text.ts';
import { withNamingInputs } from './analyse.ts';
import { loadInspection, type LoadableRef } from './load.ts';

export type StateMatch = 'unreadable' | 'absent' | { hit?: Hit };

/** Whether a state holds a text. Naming its controls takes longer, so `withHit` asks for that. */
export async function searchState(
  loadable: LoadableRef,
  query: string,
  withHit: boolean,
): Promise<StateMatch> {
  const inspection = await loadInspection(loadable);
  const { tree, chars } = inspection.state;
  if (!tree) return chars > 0 ? 'unreadable' : 'absent';
  if (searchTree(tree, query).length === 0) return 'absent';
  const [hit] = withHit ? findText(await withNamingInputs(inspection), query) : [];
  return { hit };
}
