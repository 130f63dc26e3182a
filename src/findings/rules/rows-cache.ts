import { clip, formatBytes } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import { uniqueIdParts } from '../../naming/control-ids.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { MAX_HEAVY, WORTH_BYTES } from '../rule.ts';

/** DevExpress keeps a grid's rows in a field of the grid's own, outside view state. */
export function* rowsCache({ found }: NamedState): Generator<Finding> {
  const fields = (found.controlFields ?? []).filter(({ chars }) => chars >= WORTH_BYTES);
  for (const { name, chars } of fields.slice(0, MAX_HEAVY)) {
    const id = uniqueIdParts(name).at(-2) ?? name;
    yield {
      id: 'rows-cache',
      severity: chars >= WORTH_BYTES * 2 ? 'warning' : 'info',
      title: `The DevExpress control ${clip(id, 80)} sends ${formatBytes(chars)} more in its own CallbackState field. If it is an ASPxGridView, set EnableRowsCache="false".`,
      fix: 'A grid caches its rows there, hidden columns included, and turning view state off does not remove them. Without the cache it binds more often, so its data must be there on every request and callback.',
    };
  }
}
