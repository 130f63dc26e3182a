import type { Detail } from '../../../worker/view-model.ts';
import { copy } from '../../stores/copy.ts';
import type { PageLink } from '../../stores/page-link.ts';
import type { SourceAccess } from '../../stores/source-access.ts';
import type { MenuItem } from '../../widgets/context-menu.tsx';

/** What cannot be done for this row is listed too, so that the menu is always the same. */
export function rowMenu(
  { id, locator, source }: Detail,
  value: () => Promise<string>,
  page: PageLink | undefined,
  access: SourceAccess | undefined,
): MenuItem[] {
  return [
    { label: 'Copy ID', run: id === undefined ? undefined : () => copy(id) },
    { label: 'Copy value', run: () => copy(value()) },
    ...(page?.reveal
      ? [{ label: 'Reveal in Elements', run: locator && (() => page.reveal!(locator)) }]
      : []),
    { label: 'Open in editor', run: source && access && (() => void access.openInEditor(source)) },
  ];
}
