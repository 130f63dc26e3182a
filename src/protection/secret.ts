import type { MachineKey } from '../codec/protection/machine-key.ts';

/** The owner's key, with what they or their project know of the pages that it protects. */
export interface Secret {
  machineKey: MachineKey;
  /** The page's file or address, where its URL does not tell. `~/` is the application's root. */
  pagePath?: string;
  /** Further paths, given earlier or suggested by a project. */
  otherPaths?: string[];
  /** Each `ClassName` that a page's directive may have. */
  pageClasses?: string[];
  /** The project's file that the key was taken from, if it was not pasted. */
  file?: string;
  /** Each ViewStateUserKey to try, besides none and an empty one. */
  userKeys: string[];
  /** Further ones, from a cookie. They are read each time and never kept. */
  cookieUserKeys?: string[];
}

export type Hints = Partial<Pick<Secret, 'otherPaths' | 'pageClasses' | 'userKeys'>>;

/** Each costs a signature check for every state that does not open. */
const MAX_HINTS = 30;

/** The new hints come first, and none takes another's place. */
export function withHints(secret: Secret, hints: Hints | undefined): Secret {
  const merged = (kind: keyof Hints): string[] =>
    [...new Set([...(hints?.[kind] ?? []), ...(secret[kind] ?? [])])]
      .filter(Boolean)
      .slice(0, MAX_HINTS);
  return {
    ...secret,
    otherPaths: merged('otherPaths'),
    pageClasses: merged('pageClasses'),
    userKeys: merged('userKeys'),
  };
}

export function userKeysOf({ userKeys, cookieUserKeys = [] }: Secret): string[] {
  return [...userKeys, ...cookieUserKeys];
}
