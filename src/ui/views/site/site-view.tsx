import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { plural, formatBytes, pageName, formatCount } from '../../../lib/format.ts';
import { gapIn } from '../../../site/pages.ts';
import { siteFinding } from '../../../site/site-finding.ts';
import { Workspace } from '../../stores/workspace.ts';
import { DataGrid } from '../../widgets/data-grid.tsx';
import { isNarrow } from '../../widgets/layout.ts';
import { EmptyView, Notice, Progress } from '../../widgets/notice.tsx';
import { Split } from '../../widgets/split.tsx';
import { TabList } from '../../widgets/tab-list.tsx';
import { FindingCard } from '../findings/finding-card.tsx';
import { type ControlRow, type PageRow, PAGE_COLUMNS, CONTROL_COLUMNS } from './columns.tsx';
import { SiteStore, siteStates } from './site-store.ts';

const LISTED_PAGES = 50;

/** The same row in a later ranking has the same key. */
const keyOf = ({ occurrences: [{ url, path, siteWideKey }] }: ControlRow): string =>
  siteWideKey ?? `${url} ${path}`;

/** What was browsed or opened, ranked. */
export function SiteView({ workspace, store }: { workspace: Workspace; store: SiteStore }): VNode {
  const [list, chosenKey, chosenUrl] = [
    useSignal<'Controls' | 'Pages'>('Controls'),
    useSignal(''),
    useSignal(''),
  ];
  const states = siteStates(workspace);
  useEffect(() => void store.rank(states), [JSON.stringify(states)]);
  useEffect(() => () => store.stop(''), []);
  const { pages, controls } = store.ranking.value;
  const control = controls.find((each) => keyOf(each) === chosenKey.value) ?? controls.at(0);
  const page = pages.find(({ url }) => url === chosenUrl.value) ?? pages.at(0);
  const showPage = ({ place, heaviest }: PageRow): void =>
    workspace.showState(place, heaviest?.control);
  const isStacked = isNarrow.value;
  return (
    <>
      <div class="toolbar">
        <TabList
          tabs={[
            { name: 'Controls', count: controls.length },
            { name: 'Pages', count: pages.length },
          ]}
          selected={list.value}
          onSelect={(name) => (list.value = name)}
        />
        {list.value === 'Pages' && page && (
          <button onClick={() => showPage(page)}>Show page</button>
        )}
        {workspace.tab && !workspace.files.shown.value && (
          <button
            title="Forget what was browsed, as after an edit"
            onClick={() => void workspace.tab!.clearTimeline()}
          >
            Start again
          </button>
        )}
        <span class="end muted site-total">
          {plural(pages.length, 'page')},{' '}
          {formatBytes(pages.reduce((sum, { chars }) => sum + chars, 0))} in all
        </span>
      </div>
      <SiteNotices workspace={workspace} store={store} />
      <div id="view" role="tabpanel" aria-labelledby={`tab-${list.value}`} class="column site">
        {list.value === 'Pages' ? (
          <DataGrid
            label="Pages"
            columns={PAGE_COLUMNS}
            items={pages}
            selected={page}
            onSelect={({ url }) => (chosenUrl.value = url)}
            onOpen={showPage}
          />
        ) : control ? (
          <Split label="the ranking" isStacked={isStacked} initial={isStacked ? '50%' : '55%'}>
            <DataGrid
              label="Controls of all pages"
              columns={CONTROL_COLUMNS}
              items={controls}
              selected={control}
              onSelect={(row) => (chosenKey.value = keyOf(row))}
              onOpen={({ occurrences: [largest] }) =>
                workspace.showState(largest.place, largest.control)
              }
            />
            <ControlDetails workspace={workspace} row={control} />
          </Split>
        ) : (
          !store.progress.value && (
            <EmptyView title="No controls to rank">
              <p>
                Browse some pages whose state can be read, or open a HAR file or several saved pages
                at once.
              </p>
            </EmptyView>
          )
        )}
      </div>
    </>
  );
}

function SiteNotices({ workspace, store }: { workspace: Workspace; store: SiteStore }): VNode {
  const { tab, files, capture } = workspace;
  const [progress, left] = [store.progress.value, store.left.value];
  const locked = store.ranking.value.pages.filter(({ status }) => status === 'encrypted').length;
  const gapped = files.opened.value.find(gapIn);
  return (
    <>
      {gapped && (
        <Notice level="warning">
          <bdi>{gapped.file.name}</bdi>: {gapIn(gapped)}
        </Notice>
      )}
      {tab && !files.shown.value && !capture.value?.preservesLog && (
        <Notice>
          Each new page clears the last. To rank several, preserve the log and browse with this view
          open. <button onClick={() => void tab.preserveLog(true)}>Preserve log</button>
        </Notice>
      )}
      {locked > 0 && (
        <Notice>
          The controls of {plural(locked, 'encrypted page')} are missing. Show one under Pages, and
          give its key.
        </Notice>
      )}
      {left && (
        <Notice level="warning">
          The ranking lacks {plural(left.count, 'state')}. {left.reason}
        </Notice>
      )}
      {progress && (
        <Progress text={progress} onCancel={() => store.stop('The work was cancelled.')} />
      )}
    </>
  );
}

function ControlDetails({ workspace, row }: { workspace: Workspace; row: ControlRow }): VNode {
  const { worst, occurrences } = row;
  const finding = siteFinding(row);
  return (
    <section class="detail" aria-label="Details" tabIndex={0}>
      {finding ? (
        <FindingCard finding={finding} />
      ) : (
        <p>
          <bdi>{worst.title}</bdi> saves too little to be worth a change.
        </p>
      )}
      <h2>Show it on {occurrences.length > 1 ? 'a page' : 'its page'}</h2>
      <ul class="site-pages">
        {occurrences.slice(0, LISTED_PAGES).map(({ url, place, control, chars }) => (
          <li key={url}>
            <button class="link" title={url} onClick={() => workspace.showState(place, control)}>
              <bdi>{pageName(url)}</bdi>
            </button>{' '}
            <span class="muted">{formatBytes(chars)}</span>
          </li>
        ))}
        {occurrences.length > LISTED_PAGES && (
          <li class="muted">and {formatCount(occurrences.length - LISTED_PAGES)} more</li>
        )}
      </ul>
    </section>
  );
}
