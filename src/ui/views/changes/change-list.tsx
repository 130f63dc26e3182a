import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { plural } from '../../../lib/format.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import type { TimelineRow } from '../../stores/workspace.ts';
import { Growth } from '../../widgets/growth.tsx';
import { ListBox } from '../../widgets/list-box.tsx';
import { useWindow } from '../../widgets/use-window.ts';
import { ControlName } from '../summary/control-name.tsx';
import { PostedFields } from './posted-fields.tsx';

export function ChangeList({
  remote: { client, id },
  count,
  row,
  version,
}: {
  /** Changes when the comparison has been made again, as it is once names arrive. */
  version: unknown;
  remote: RemoteInspection;
  count: number;
  row?: TimelineRow;
}): VNode {
  const [selected, setSelected] = useState(0);
  const window = useWindow(count);
  const shown = useAnswer(
    () =>
      client
        .call('changeRows', id, window.start, window.count)
        .then((rows) => ({ rows, start: window.start })),
    [window.start, window.count, version],
  );
  const detail = useAnswer(() => client.call('changeDetail', id, selected), [selected]);
  const rows = shown?.rows.map(({ change, text, bytes, ...label }) => (
    <>
      <span class="cell change muted">{change}</span>
      <span class="cell main">
        <ControlName {...label} /> <bdi class="text">{text}</bdi>
      </span>
      <span class="cell number">
        <Growth bytes={bytes} />
      </span>
    </>
  ));
  return (
    <div class="split">
      <ListBox
        label="Changes"
        window={window}
        count={count}
        selected={selected}
        onSelect={setSelected}
        start={shown?.start ?? 0}
        rows={rows ?? []}
      />
      <section class="detail" aria-label="Details" tabIndex={0}>
        <header>
          <h2>
            <bdi>{detail?.key ?? 'The whole control'}</bdi>
          </h2>
          <span class="muted">
            {selected + 1} of {plural(count, 'change')}
          </span>
        </header>
        {detail?.before !== undefined && (
          <>
            <h3>Before</h3>
            <pre class="value" dir="auto">
              {detail.before}
            </pre>
          </>
        )}
        {detail?.after !== undefined && (
          <>
            <h3>After</h3>
            <pre class="value" dir="auto">
              {detail.after}
            </pre>
          </>
        )}
        {row && <PostedFields row={row} />}
      </section>
    </div>
  );
}
