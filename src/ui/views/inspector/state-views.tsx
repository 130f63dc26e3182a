import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useContext, useEffect, useMemo } from 'preact/hooks';
import { quietly } from '../../../worker/client.ts';
import { PageLinkContext } from '../../stores/page-link.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { TabList } from '../../widgets/tab-list.tsx';
import { ChangesView } from '../changes/changes-view.tsx';
import { DetailPane } from '../detail/detail-pane.tsx';
import { FindingsView } from '../findings/findings-view.tsx';
import { KeyForm, KeyNotice } from '../key/key-form.tsx';
import { SizeBar } from '../summary/size-bar.tsx';
import { DiagnosisView } from '../timeline/diagnosis-view.tsx';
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
  const opened = workspace.state.opened.value;
  const stores = useMemo(
    () =>
      opened?.summary.hasTree
        ? {
            controls: new OutlineStore(opened, 'controls'),
            state: new OutlineStore(opened, 'state'),
          }
        : undefined,
    [opened],
  );
  const isPlainTree = opened?.summary.hasTree && !opened.summary.isPage;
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
          opened &&
          quietly(
            opened.client.call('controlAt', opened.id, elements),
            (control) => control !== undefined && showControl(control),
          ),
      ),
    [page, stores],
  );
  return (
    <>
      {opened && <DiagnosisView workspace={workspace} opened={opened} />}
      <div class="toolbar">
        <TabList
          tabs={TABS.filter((name) => !isPlainTree || name !== 'Controls').map((name) => ({
            name,
            count: name === 'Findings' ? opened?.summary.findings.length : undefined,
          }))}
          selected={selected}
          onSelect={(name) => (tab.value = name)}
        />
        {isTree && (store || !opened) && <SearchBox store={store} query={query} />}
        {store && <TreeButtons store={store} showsTreemap={showsTreemap} />}
      </div>
      <div
        id="view"
        role="tabpanel"
        aria-labelledby={`tab-${selected}`}
        class="column"
        key={`${selected} ${opened?.id}`}
      >
        {opened && <KeyNotice workspace={workspace} summary={opened.summary} />}
        {opened && (isTree || (selected === 'Changes' && opened.summary.status === 'partial')) && (
          <StateNotices summary={opened.summary} />
        )}
        {store?.view === 'controls' && showsTreemap.value && <Treemap store={store} />}
        {opened && selected === 'Findings' && (
          <FindingsView workspace={workspace} opened={opened} showControl={showControl} />
        )}
        {store && (
          <div class="split">
            <TreeGrid store={store} label={selected} />
            <DetailPane store={store} showNode={showNode} />
          </div>
        )}
        {opened && isTree && !store && opened.summary.chars > 0 && (
          <div class="scroll" tabIndex={0}>
            {opened.summary.status === 'encrypted' && <KeyForm workspace={workspace} />}
            <SizeBar summary={opened.summary} />
          </div>
        )}
        {opened && selected === 'Changes' && <ChangesView workspace={workspace} opened={opened} />}
      </div>
    </>
  );
}
