import { pagePath } from './page-path.ts';

// What the address of a redirect says of the postback that led to it.

export function isErrorRedirect(address = ''): boolean {
  return /[?&]aspxerrorpath=/i.test(address);
}

/** Forms authentication names the page that it turned away. */
export function isSignInRedirect(address: string | undefined, postedUrl: string): boolean {
  const returnPath = /[?&]returnurl=([^&]*)/i.exec(address ?? '')?.[1];
  if (!returnPath || !URL.canParse(returnPath, postedUrl)) return false;
  const [posted, returned] = [postedUrl, returnPath].map((each) =>
    pagePath(new URL(each, postedUrl).pathname),
  );
  return posted === returned && pagePath(new URL(address!, postedUrl).pathname) !== posted;
}
