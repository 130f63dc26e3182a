import { copy } from '../../stores/copy.ts';
import { Workspace, type TimelineRow } from '../../stores/workspace.ts';
import type { MenuItem } from '../../widgets/context-menu.tsx';
import { rowTitle } from './row-text.ts';

export function requestMenu(workspace: Workspace, row: TimelineRow): MenuItem[] {
  const copyOf = (side: 'sent' | 'received'): MenuItem => ({
    label: `Copy the state ${side}`,
    run:
      row[side] &&
      (() => copy(workspace.state.client.call('fieldText', workspace.loadable(row[side]!)))),
  });
  const state = row.received ?? row.sent;
  return [
    { label: 'Copy URL', run: () => copy(row.url) },
    copyOf('sent'),
    copyOf('received'),
    { label: 'Export this request', run: () => workspace.exportTimeline([row]) },
    {
      label: 'Compare with…',
      run:
        state &&
        (() => {
          workspace.baseline.value = { label: rowTitle(row), loadable: workspace.loadable(state) };
          workspace.shownTab.value = 'Changes';
        }),
    },
  ];
}
