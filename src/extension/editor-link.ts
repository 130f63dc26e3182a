export const DEFAULT_EDITOR_LINK = 'vscode://file/{path}:{line}';

/** These would run in the browser, or carry the path off the machine. Some editors listen on loopback. */
const REFUSED =
  /^(javascript|vbscript|data|blob|about|ftp|wss?|mailto|chrome[\w-]*|moz-extension):|^https?:(?!\/\/(localhost|127\.0\.0\.1)(:\d+)?\/)/i;

export function editorLinkProblem(pattern: unknown): string | undefined {
  if (typeof pattern !== 'string' || !/^[a-z][\w+.-]*:\S*\{path\}\S*$/i.test(pattern))
    return `The link needs a scheme and {path}, as in ${DEFAULT_EDITOR_LINK}.`;
  return REFUSED.test(pattern) ? 'The link must lead to an editor on this machine.' : undefined;
}

/** `fullPath` is the opened folder's, as the user typed or pasted it, and `path` runs from there. */
export function editorLink(pattern: string, fullPath: string, path: string, line: number): string {
  const folder = fullPath.trim().replace(/^"|"$/g, '').replaceAll('\\', '/').replace(/\/+$/, '');
  const encoded = `${folder}/${path}`
    .split('/')
    .map((part, at) => (at === 0 && /^[a-z]:$/i.test(part) ? part : encodeURIComponent(part)))
    .join('/');
  return pattern.replace(/(\/?)\{(path|line)\}/g, (_, slash: string, name: string) =>
    name === 'line'
      ? slash + line
      : slash + (slash && !encoded.startsWith('//') ? encoded.replace(/^\//, '') : encoded),
  );
}

export function isFullPath(text: string): boolean {
  return /^"?([a-z]:[\\/]|[\\/])/i.test(text.trim());
}
