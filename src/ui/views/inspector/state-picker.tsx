import type { VNode } from 'preact';
import { formatBytes, pageName } from '../../../lib/format.ts';
import type { Workspace } from '../../stores/workspace.ts';

/** Only there when a page has several forms, frames or state fields. */
export function StatePicker({ workspace }: { workspace: Workspace }): VNode | null {
  const refs = workspace.refs.value;
  if (refs.length < 2) return null;
  return (
    <select
      aria-label="State to show"
      value={refs.indexOf(workspace.current.value!.ref)}
      onChange={(event) => (workspace.chosenIndex.value = Number(event.currentTarget.value))}
    >
      {refs.map((ref, index) => (
        <option value={index}>
          {[ref.field ?? 'value', ref.url && pageName(ref.url), formatBytes(ref.chars)]
            .filter(Boolean)
            .join(' · ')}
        </option>
      ))}
    </select>
  );
}

/** Only there for a postback, which has two states. */
export function SidePicker({ workspace }: { workspace: Workspace }): VNode | null {
  const row = workspace.row.value;
  if (!row?.sent || !row.received) return null;
  return (
    <select
      class="side"
      aria-label="Side of the postback"
      value={workspace.showsSent.value ? 'Sent' : 'Received'}
      onChange={(event) => workspace.select(row, event.currentTarget.value === 'Sent')}
    >
      <option>Received</option>
      <option>Sent</option>
    </select>
  );
}
