import { pagePurposes, type PagePurpose } from '../codec/protection/page-purpose.ts';
import type { FoundState } from '../model/state.ts';
import type { Secret } from './secret.ts';

const SITE = 'http://site/';
const MAX_ROOTS = 5;

/** The pages that may have written a state, the likeliest first. */
export function pagesToTry(
  { url, action }: FoundState,
  { pagePath, otherPaths = [], pageClasses = [] }: Secret,
): PagePurpose[] {
  const base = URL.canParse(url ?? '', SITE) ? new URL(url ?? '', SITE) : new URL(SITE);
  const folders = base.pathname.split('/').slice(0, -1).slice(0, MAX_ROOTS);
  const roots = folders.map((_, at) => folders.slice(0, at + 1).join('/'));
  const given = [...(pagePath ? [pagePath] : []), ...otherPaths].flatMap((written) => {
    const path = written.replaceAll('\\', '/');
    if (/^\/|^https?:/i.test(path)) return [path];
    // An address may lack its scheme, and then its host looks like a folder.
    return [
      ...roots.map((root) => `${root}/${path}`),
      path.replace(/^[\w.-]+(:\d+)?(?=\/[^/])/, ''),
    ];
  });
  // After Server.Transfer the address is the first page's, and only the form's action names the one that rendered.
  const actions = [...given.slice(0, 1), base.href].flatMap((from) => {
    const address = URL.canParse(from, SITE) ? new URL(from, SITE) : base;
    return action && URL.canParse(action, address) ? [new URL(action, address).href] : [];
  });
  const paths = [...given, ...(url ? [url] : []), ...actions];
  const pages = (paths.length > 0 ? paths : ['/']).flatMap(pagePurposes);
  const renamed = pageClasses.flatMap((name) =>
    pages.map(({ directory }) => ({ directory, pageClass: name.split('.').at(-1)! })),
  );
  return [
    ...new Map(
      [...renamed, ...pages].map((page) => [pageTitle(page).toLowerCase(), page]),
    ).values(),
  ];
}

export function pageTitle({ pageClass, directory }: PagePurpose): string {
  return `${pageClass} in ${directory}`;
}
