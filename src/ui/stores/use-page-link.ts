import { useMemo } from 'preact/hooks';
import { linkToPage } from './live-page.ts';
import type { ElementsPanel, PageLink } from './page-link.ts';
import type { Workspace } from './workspace.ts';

export function usePageLink(
  { tab, live }: Workspace,
  elements?: ElementsPanel,
): PageLink | undefined {
  const frame = live.value?.frame;
  return useMemo(() => tab && frame && linkToPage(tab, frame, elements), [frame?.documentId]);
}
