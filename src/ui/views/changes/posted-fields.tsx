import type { VNode } from 'preact';
import { formatBytes, plural } from '../../../lib/format.ts';
import type { TimelineRow } from '../../stores/workspace.ts';

const SHOWN_FIELDS = 200;

export function PostedFields({ row: { fields, bodyBytes } }: { row: TimelineRow }): VNode | null {
  if (!fields) return null;
  return (
    <details>
      <summary>
        {plural(fields.length, 'posted field')}
        {bodyBytes ? `, ${formatBytes(bodyBytes)}` : ''}
      </summary>
      <ul class="properties">
        {fields.slice(0, SHOWN_FIELDS).map(({ name, chars, value }) => (
          <li>
            <span class="size muted">{formatBytes(chars)}</span>
            <bdi>{name}</bdi>
            {value !== undefined && (
              <>
                {' '}
                = <bdi class="string">"{value}"</bdi>
              </>
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}
