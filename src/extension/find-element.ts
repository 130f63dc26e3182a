import type { Locator } from '../model/name.ts';

/** Also runs in the inspected page as source text, so it can use nothing from outside itself. */
export function findElement({ id, offset }: Locator): Element | null {
  const anchor = id ? document.getElementById(id) : document.documentElement;
  return offset > 0 ? (anchor?.getElementsByTagName('*')[offset - 1] ?? anchor) : anchor;
}
