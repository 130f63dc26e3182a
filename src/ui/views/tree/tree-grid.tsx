import type { VNode } from 'preact';
import { useContext, useLayoutEffect } from 'preact/hooks';
import type { ItemRef } from '../../../worker/outline.ts';
import { copy } from '../../stores/copy.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import { SourceAccessContext } from '../../stores/source-access.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { whenAnswered } from '../../stores/view-error.ts';
import { menuOpener } from '../../widgets/context-menu.tsx';
import { useWindow } from '../../widgets/use-window.ts';
import { commandForKey } from './keyboard.ts';
import type { OutlineStore } from './outline-store.ts';
import { rowMenu } from './row-menu.ts';
import { TreeHeader } from './tree-header.tsx';
import { TreeRow } from './tree-row.tsx';

/** Indentation may take this much of the width before the rows in sight are moved left. */
const PX_PER_LEVEL_OF_ROOM = 36;

export function TreeGrid({ store, label }: { store: OutlineStore; label: string }): VNode {
  const { view } = store;
  const page = useContext(PageLinkContext);
  const source = useContext(SourceAccessContext);
  const status = store.status.value;
  const window = useWindow(status?.rowCount ?? 0, 1);
  const { start, count } = window;
  const shown = useAnswer(
    () => status && store.call('rows', start, count).then((rows) => ({ rows, start })),
    [status, start, count],
  );

  useLayoutEffect(() => store.refresh(), [store, store.remote.value]);
  useLayoutEffect(
    () => status && window.reveal(status.selectedRow),
    [store.reveals.value, window.pageRows > 1],
  );
  // For the benchmark and the Performance panel.
  useLayoutEffect(() => void (shown && performance.mark('first-rows')), [!shown]);

  const showMenu = (event: MouseEvent, target?: ItemRef): void => {
    const open = menuOpener(event);
    store.run({ type: 'select', target });
    whenAnswered(
      store.call('detail'),
      (detail) => detail && open(rowMenu(detail, () => store.call('copyText'), page, source)),
    );
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!status || event.target !== event.currentTarget) return;
    if ((event.ctrlKey || event.metaKey) && event.key === 'c') return copy(store.call('copyText'));
    const command = commandForKey(event, window.pageRows);
    if (!command) return;
    event.preventDefault();
    store.run(command);
  };

  const rows = shown?.rows ?? [];
  const depths = rows.map((row) => row.depth);
  const outdent = Math.max(
    0,
    Math.min(
      Math.min(...depths),
      Math.max(...depths) - Math.floor(window.width / PX_PER_LEVEL_OF_ROOM),
    ),
  );
  const selected = rows.find((row) => row.isSelected);
  return (
    <div
      ref={window.ref}
      role="treegrid"
      class={`grid ${view}`}
      tabIndex={0}
      aria-label={label}
      aria-rowcount={(status?.rowCount ?? 0) + 1}
      aria-activedescendant={selected && `${view}-${selected.item}`}
      onKeyDown={onKeyDown}
      onContextMenu={(event) => showMenu(event)}
      onMouseLeave={() => page?.highlight(undefined)}
    >
      <TreeHeader store={store} />
      <div role="presentation" class="rows" style={window.bodyStyle}>
        {rows.map((row, at) => (
          <TreeRow
            key={shown!.start + at}
            onMenu={showMenu}
            store={store}
            row={row}
            index={shown!.start + at}
            outdent={outdent}
            style={window.rowStyle(shown!.start + at)}
          />
        ))}
      </div>
    </div>
  );
}
