import { controlStateEntries, dataKeysNode, POSTBACK_LIST } from '../../controls/control-state.ts';
import { formatWire } from '../../controls/wire-size.ts';
import { clip } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import { controlTitle } from '../../naming/label.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { MAX_HEAVY, WORTH_BYTES } from '../rule.ts';

export function* largeControlState(named: NamedState): Generator<Finding> {
  const { state, names } = named;
  for (const entry of controlStateEntries(state)
    .filter(({ bytes }) => bytes >= WORTH_BYTES)
    .sort((first, second) => second.bytes - first.bytes)
    .slice(0, MAX_HEAVY)) {
    const isKeys = state.tree!.size(dataKeysNode(state.tree!, entry)) > entry.bytes / 2;
    const control = names.columns.uniqueIds.findIndex(
      (_, each) => names.uniqueId(each) === entry.owner,
    );
    const subject =
      entry.owner === POSTBACK_LIST
        ? 'The list of controls that need each postback'
        : `The ${isKeys ? 'DataKeys' : 'control state'} of ${control < 0 ? clip(entry.owner, 200) : controlTitle(named, control)}`;
    const fix = isKeys
      ? 'Name only the primary key in DataKeyNames, and show fewer rows to a page.'
      : entry.owner === POSTBACK_LIST
        ? 'Each check box, radio button and image button adds its UniqueID. Show fewer to a page, or shorten the IDs of their containers.'
        : 'Look at what the control returns from SaveControlState, or at its key and client-state settings.';
    yield {
      id: 'large-control-state',
      severity: 'warning',
      control: control < 0 ? undefined : control,
      title: `${subject} takes ${formatWire(state, entry.bytes)}, which EnableViewState cannot turn off.`,
      fix,
    };
  }
}
