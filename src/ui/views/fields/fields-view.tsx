import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatBytes, formatCount, formatShare, plural } from '../../../lib/format.ts';
import type { PostedField } from '../../../model/exchange.ts';
import { copy } from '../../stores/copy.ts';
import type { TimelineRow } from '../../stores/workspace.ts';
import type { Column } from '../../widgets/column-headers.tsx';
import { DataGrid } from '../../widgets/data-grid.tsx';
import { EmptyView } from '../../widgets/notice.tsx';

const COLUMNS: readonly Column<PostedField>[] = [
  {
    title: 'Name',
    weight: 45,
    sortKey: ({ name }) => name,
    cell: ({ name }) => (
      <span class="front-cut" title={name}>
        <bdi>{name}</bdi>
      </span>
    ),
  },
  {
    title: 'Value',
    hint: 'Only that of a list, a radio button, a check box or a button is kept',
    weight: 42,
    sortKey: ({ value }) => value,
    cell: ({ value }) => value !== undefined && <bdi class="string">"{value}"</bdi>,
  },
  {
    title: 'Size',
    weight: 13,
    isNumber: true,
    sortKey: ({ chars }) => chars,
    cell: ({ chars }) => formatBytes(chars),
  },
];

/** What a request posted, in the order of its body. */
export function FieldsView({ row }: { row?: TimelineRow }): VNode {
  const [selected, setSelected] = useState(0);
  const { fields, bodyBytes = 0, stateBytes = 0, fieldCount = fields?.length ?? 0 } = row ?? {};
  if (!fields)
    return (
      <EmptyView title="Nothing was posted">
        <p>Select a postback in the timeline to see the names and sizes of its fields.</p>
      </EmptyView>
    );
  const listed = fields.reduce((sum, { chars }) => sum + chars, 0);
  return (
    <>
      <DataGrid
        label="Posted fields"
        columns={COLUMNS}
        items={fields}
        selected={fields[selected]}
        onSelect={(field) => setSelected(fields.indexOf(field))}
        menuFor={({ name, value }) => [
          { label: 'Copy name', run: () => copy(name) },
          { label: 'Copy value', run: value === undefined ? undefined : () => copy(value) },
        ]}
      />
      <p class="total">
        {fieldCount > fields.length && `The first ${formatCount(fields.length)} of `}
        {plural(fieldCount, 'field')} {formatBytes(listed)}
        {bodyBytes >= listed && (
          <>
            {' '}
            +{' '}
            <span title="The fields’ names, and the escapes of URL encoding">
              the rest {formatBytes(bodyBytes - listed)}
            </span>{' '}
            = <strong>{formatBytes(bodyBytes)}</strong>. The state is{' '}
            {formatShare(stateBytes, bodyBytes)} of the body.
          </>
        )}
      </p>
    </>
  );
}
