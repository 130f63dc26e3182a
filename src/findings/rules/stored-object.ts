import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { holderOf, WORTH_BYTES } from '../rule.ts';
import { storedTypes } from '../stored-types.ts';

export function* storedObject(named: NamedState): Generator<Finding> {
  for (const { node, subject, bytes } of storedTypes(named, false)) {
    if (bytes < WORTH_BYTES) continue;
    yield {
      id: 'stored-object',
      severity: 'warning',
      control: holderOf(named, node).control,
      title: subject,
      fix: 'BinaryFormatter writes each object with its type and member names. Store an id or a few plain values, and load the object again.',
    };
  }
}
