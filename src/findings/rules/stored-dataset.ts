import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { holderOf, WORTH_BYTES } from '../rule.ts';
import { storedTypes } from '../stored-types.ts';

export function* storedDataSet(named: NamedState): Generator<Finding> {
  for (const { node, subject, bytes } of storedTypes(named, true)) {
    // Even a small table is worth a word, as it grows with its data.
    if (bytes < WORTH_BYTES / 4) continue;
    yield {
      id: 'stored-dataset',
      severity: 'warning',
      control: holderOf(named, node).control,
      title: subject,
      fix: 'A DataSet travels as XML with its whole schema. Query again on postback, or keep it in Cache or Session and store only the key.',
    };
  }
}
