import { clip, plural } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';

/** Below this, an encrypted state is mostly its own wrapping and small values. */
const HEAVY_CHARS = 4000;

/** An encrypted state cannot be read, but its page still shows what usually saves much. */
export function* suspects({ state, names }: NamedState): Generator<Finding> {
  const found = names.columns.suspects;
  if (state.status !== 'encrypted' || state.chars < HEAVY_CHARS || found.length === 0) return;
  const list = found.map(
    ({ kind, id, count, noun }) => `${kind} ${clip(id, 80)} (${plural(count, noun)})`,
  );
  yield {
    id: 'suspects',
    severity: 'info',
    title: `${found.length > 1 ? 'Suspects' : 'A suspect'}, from the page alone: ${list.join(', ')}.`,
    fix: 'Such controls usually save all that they show. Any of them may have view state off already, and hidden controls and ViewState["key"] values do not show at all. Read the state with the application’s key before you change anything.',
  };
}
