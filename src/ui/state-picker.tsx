import type { VNode } from 'preact';
import { formatBytes, pageName } from '../analysis/format.ts';
import type { Workspace } from './stores/workspace.ts';

/** Only there when a page has several forms, frames or state fields. */
export function StatePicker({ workspace }: { workspace: Workspace }): VNode | null {
  const handles = workspace.handles.value;
  if (handles.length < 2) return null;
  return (
    <select
      aria-label="State to show"
      value={handles.indexOf(workspace.current.value!)}
      onChange={(event) => (workspace.chosenIndex.value = Number(event.currentTarget.value))}
    >
      {handles.map(({ ref }, index) => (
        <option value={index}>
          {[ref.field ?? 'value', ref.url && pageName(ref.url), formatBytes(ref.chars)]
            .filter(Boolean)
            .join(' · ')}
        </option>
      ))}
    </select>
  );
}
