import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useContext, useEffect, useMemo } from 'preact/hooks';
import { PageLinkContext } from '../../stores/page-link.ts';
import { whenAnswered } from '../../stores/view-error.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { TabList } from '../../widgets/tab-list.tsx';
import { ChangesView } from '../changes/changes-view.tsx';
import { DetailPane } from '../detail/detail-pane.tsx';
import { FindingsView } from '../findings/findings-view.tsx';
import { KeyForm, KeyNotice } from '../key/key-form.tsx';
import { FreshKeyOffer } from '../project/fresh-key-offer.tsx';
import { SizeBar } from '../summary/size-bar.tsx';
import { OutlineStore } from '../tree/outline-store.ts';
import { SearchBox } from '../tree/search-box.tsx';
import { TreeButtons } from '../tree/tree-buttons.tsx';
import { TreeGrid } from '../tree/tree-grid.tsx';
import { Treemap } from '../tree/treemap.tsx';
import { StateNotices } from './notices.tsx';

const TABS = ['Controls', 'State', 'Changes', 'Findings'] as const;
type TabName = (typeof TABS)[number];

/** The tab and the search outlive a state, so a postback leaves the user where they were. */
export function StateViews({ workspace }: { workspace: Workspace }): VNode {
  const tab = useSignal<TabName>('Controls');
  const query = useSignal('');
  const showsTreemap = useSignal(false);
  const page = useContext(PageLinkContext);
  const remote = workspace.state.remote.value;
  const stores = useMemo(
    () =>
      remote?.summary.hasTree
        ? {
            controls: new OutlineStore(remote, 'controls'),
            state: new OutlineStore(remote, 'state'),
          }
        : undefined,
    [remote],
  );
  const isPlainTree = remote?.summary.hasTree && !remote.summary.isPage;
  const selected = isPlainTree && tab.value === 'Controls' ? 'State' : tab.value;
  const isTree = selected === 'Controls' || selected === 'State';
  const store = isTree ? stores?.[selected === 'State' ? 'state' : 'controls'] : undefined;
  const showNode = (item: number): void => {
    stores?.state.run({ type: 'select', item });
    tab.value = 'State';
  };
  const showControl = (control: number): void => {
    stores?.controls.selectControl(control);
    tab.value = 'Controls';
  };
  useEffect(
    () =>
      page?.onPick?.(
        (elements) =>
          remote &&
          whenAnswered(
            remote.client.call('controlAt', remote.id, elements),
            (control) => control !== undefined && showControl(control),
          ),
      ),
    [page, stores],
  );
  return (
    <>
      <div class="toolbar">
        <TabList
          tabs={TABS.filter((name) => !isPlainTree || name !== 'Controls').map((name) => ({
            name,
            count: name === 'Findings' ? remote?.summary.findings.length : undefined,
          }))}
          selected={selected}
          onSelect={(name) => (tab.value = name)}
        />
        {isTree && (store || !remote) && <SearchBox store={store} query={query} />}
        {store && <TreeButtons store={store} showsTreemap={showsTreemap} />}
      </div>
      <div
        id="view"
        role="tabpanel"
        aria-labelledby={`tab-${selected}`}
        class="column"
        key={`${selected} ${remote?.id}`}
      >
        {remote && <KeyNotice workspace={workspace} summary={remote.summary} />}
        {remote && (isTree || (selected === 'Changes' && remote.summary.status === 'partial')) && (
          <StateNotices summary={remote.summary} />
        )}
        {store?.view === 'controls' && showsTreemap.value && <Treemap store={store} />}
        {remote && selected === 'Findings' && (
          <FindingsView workspace={workspace} remote={remote} showControl={showControl} />
        )}
        {store && (
          <div class="split">
            <TreeGrid store={store} label={selected} />
            <DetailPane store={store} showNode={showNode} />
          </div>
        )}
        {remote && isTree && !store && remote.summary.chars > 0 && (
          <div class="scroll" tabIndex={0}>
            {remote.summary.status === 'encrypted' && workspace.missingKey.value && (
              <FreshKeyOffer missing={workspace.missingKey.value} />
            )}
            {remote.summary.status === 'encrypted' && <KeyForm workspace={workspace} />}
            <SizeBar summary={remote.summary} />
          </div>
        )}
        {remote && selected === 'Changes' && <ChangesView workspace={workspace} remote={remote} />}
      </div>
    </>
  );
}
