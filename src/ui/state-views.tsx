import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { DetailPane } from './detail/detail-pane.tsx';
import { EmptyView, StateNotices } from './notices.tsx';
import { SizeBar } from './size-bar.tsx';
import type { Opened } from './stores/open-state.ts';
import { OutlineStore } from './stores/outline-store.ts';
import { TabList } from './tab-list.tsx';
import { SearchBox } from './tree/search-box.tsx';
import { TreeGrid } from './tree/tree-grid.tsx';

export type TabName = 'Controls' | 'State';

interface Props {
  opened: Opened;
  /** These outlive the state, so a postback leaves the user where they were. */
  tab: Signal<TabName>;
  query: Signal<string>;
}

export function StateViews({ opened, tab, query }: Props): VNode {
  const { summary } = opened;
  const stores = useMemo(
    () => ({
      Controls: new OutlineStore(opened, 'controls'),
      State: new OutlineStore(opened, 'state'),
    }),
    [opened],
  );
  if (!summary.hasTree) {
    return (
      <>
        <StateNotices summary={summary} />
        {summary.chars > 0 ? <SizeBar summary={summary} /> : <EmptyView title="Nothing to show" />}
      </>
    );
  }
  const selected = summary.isPage ? tab.value : 'State';
  const store = stores[selected];
  const showNode = (item: number): void => {
    stores.State.run({ type: 'select', item });
    tab.value = 'State';
  };
  return (
    <>
      <StateNotices summary={summary} />
      <div class="toolbar">
        <TabList<TabName>
          tabs={summary.isPage ? [{ name: 'Controls' }, { name: 'State' }] : [{ name: 'State' }]}
          selected={selected}
          onSelect={(name) => (tab.value = name)}
        />
        <SearchBox store={store} query={query} />
        <button onClick={() => store.run({ type: 'expand-all' })}>Expand all</button>
        <button onClick={() => store.run({ type: 'collapse-all' })}>Collapse</button>
      </div>
      <div
        id="view"
        role="tabpanel"
        aria-labelledby={`tab-${selected}`}
        class="split"
        key={selected}
      >
        <TreeGrid store={store} label={selected} />
        <DetailPane store={store} showNode={showNode} />
      </div>
    </>
  );
}
