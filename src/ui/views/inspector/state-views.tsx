import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useContext, useEffect, useMemo } from 'preact/hooks';
import { PageLinkContext } from '../../stores/page-link.ts';
import { whenAnswered } from '../../stores/view-error.ts';
import { TABS, Workspace } from '../../stores/workspace.ts';
import { TabList } from '../../widgets/tab-list.tsx';
import { ChangesView } from '../changes/changes-view.tsx';
import { TreeWithDetails } from '../detail/tree-with-details.tsx';
import { FieldsView } from '../fields/fields-view.tsx';
import { FindingsView } from '../findings/findings-view.tsx';
import { KeyNotice } from '../key/key-form.tsx';
import { LockedView } from '../key/locked-view.tsx';
import { OpenProjectButton } from '../project/project-controls.tsx';
import { OutlineStore, useOutline } from '../tree/outline-store.ts';
import { SearchBox } from '../tree/search-box.tsx';
import { TreeButtons } from '../tree/tree-buttons.tsx';
import { TreeTotal } from '../tree/tree-total.tsx';
import { Treemap } from '../tree/treemap.tsx';
import { StateNotices } from './notices.tsx';

/** The tab and the search outlive a state, so a postback leaves the user where they were. */
export function StateViews({ workspace }: { workspace: Workspace }): VNode {
  const { shownTab, query } = workspace;
  const showsTreemap = useSignal(false);
  const page = useContext(PageLinkContext);
  const remote = workspace.state.remote.value;
  const summary = remote?.summary;
  const controls = useOutline(summary?.isPage ? remote : undefined, 'controls');
  const values = useOutline(summary?.hasTree ? remote : undefined, 'state');
  const changes = useMemo(() => remote && new OutlineStore(remote, 'changes'), [remote?.lineage]);

  const isPlainTree = summary?.hasTree && !summary.isPage;
  const tabs = TABS.filter((name) =>
    name === 'Controls' ? !isPlainTree : name !== 'Fields' || workspace.hasTimeline.value,
  );
  const selected = tabs.includes(shownTab.value)
    ? shownTab.value
    : isPlainTree
      ? 'State'
      : 'Controls';
  const isTree = selected === 'Controls' || selected === 'State';
  const store = selected === 'Controls' ? controls : selected === 'State' ? values : undefined;
  const searched = selected === 'Changes' && summary?.hasTree ? changes : store;

  const showProperty = (name: string, position: number): void => {
    values?.selectProperty(name, position);
    shownTab.value = 'State';
  };
  const showControl = (control: number): void => {
    controls?.selectControl(control);
    shownTab.value = 'Controls';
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
    [page, remote],
  );
  const wanted = workspace.wanted.value;
  useEffect(() => {
    if (!wanted || wanted.id !== remote?.id || !remote.hasAnswer) return;
    workspace.wanted.value = undefined;
    showControl(wanted.control);
  }, [wanted, remote]);

  const projectButton = (
    <OpenProjectButton
      workspace={workspace}
      label="Open the project…"
      isPrimary={!summary?.hasTree}
    />
  );

  return (
    <>
      <div class="toolbar">
        <TabList
          tabs={tabs.map((name) => ({
            name,
            count: name === 'Findings' ? summary?.findings.length : undefined,
            isUrgent: summary?.findings[0]?.severity === 'error',
          }))}
          selected={selected}
          onSelect={(name) => (shownTab.value = name)}
        />
        {(searched || (isTree && !remote)) && <SearchBox store={searched} query={query} />}
        {searched && <TreeButtons store={searched} showsTreemap={showsTreemap} />}
      </div>
      <div
        id="view"
        role="tabpanel"
        aria-labelledby={`tab-${selected}`}
        class="column"
        key={`${selected} ${remote?.lineage}`}
      >
        {summary && selected !== 'Fields' && <KeyNotice workspace={workspace} summary={summary} />}
        {summary && (isTree || (selected === 'Changes' && summary.status === 'partial')) && (
          <StateNotices summary={summary} />
        )}
        {store?.view === 'controls' && showsTreemap.value && <Treemap store={store} />}
        {store && summary && (
          <TreeWithDetails
            store={store}
            label={selected}
            total={<TreeTotal summary={summary} view={store.view} />}
            showProperty={showProperty}
            projectButton={workspace.project.value ? undefined : projectButton}
          />
        )}
        {summary?.status === 'encrypted' && isTree && (
          <div class="scroll" tabIndex={0}>
            <LockedView workspace={workspace} summary={summary} projectButton={projectButton} />
          </div>
        )}
        {remote && selected === 'Changes' && (
          <ChangesView workspace={workspace} remote={remote} store={changes!} />
        )}
        {selected === 'Fields' && <FieldsView row={workspace.row.value} />}
        {remote && selected === 'Findings' && (
          <FindingsView workspace={workspace} remote={remote} showControl={showControl} />
        )}
      </div>
    </>
  );
}
