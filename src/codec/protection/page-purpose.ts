// ASP.NET 4.5 ties a state's keys to the page's directory and class, which a URL only hints at.
import { decodePercent } from '../../lib/percent.ts';

export interface PagePurpose {
  directory: string;
  pageClass: string;
}

const DEFAULT_PAGES = ['default.aspx', 'index.aspx'];
const MAX_SEGMENTS = 10;

/** Each file that could be behind the URL, under each folder that could be the application's root. */
export function pagePurposes(url: string): PagePurpose[] {
  const path = url
    .replace(/^[a-z]+:\/\/[^/]*/i, '')
    .split(/[?#]/)[0]
    .replaceAll('\\', '/');
  // `(S(…))` is a session id in the URL, and no folder.
  const segments = decodePercent(path, '+')
    .split('/')
    .filter((part) => !/^(\.{0,2}|~|\(.*\))$/.test(part))
    .slice(0, MAX_SEGMENTS);
  const named = segments.findIndex((part) => /\.aspx$/i.test(part));
  // A friendly URL leaves out `.aspx`, and may go on with arguments.
  const friendly = segments
    .map((_, at) => [...segments.slice(0, at), `${segments[at]}.aspx`])
    .reverse();
  const files =
    named >= 0
      ? [segments.slice(0, named + 1)]
      : [...DEFAULT_PAGES.map((page) => [...segments, page]), ...friendly];
  return files.flatMap((file) =>
    file.map((_, root) => ({
      directory: `/${file.slice(0, -1).join('/')}`,
      pageClass: pageClassOf(file.slice(root)),
    })),
  );
}

/** As .NET does it: one character for each, so `ß` stays, and with none of those that only look like a Latin or Greek letter. */
export function upperInvariant(text: string): string {
  return text.replace(/[^ıſµ]/g, (character) => {
    const upper = character.toUpperCase();
    return upper.length === 1 ? upper : character;
  });
}

/** The class that ASP.NET compiles a page to, from the parts of its path in the application. */
export function pageClassOf(parts: readonly string[]): string {
  return parts
    .join('_')
    .replace(/[^\p{L}\p{Nd}]/gu, '_')
    .replace(/^\d/, '_$&');
}
