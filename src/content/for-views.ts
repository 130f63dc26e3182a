// What an open popup or panel asks of the page.
import { findElement } from '../extension/find-element.ts';
import type { Locator } from '../model/name.ts';

const SLICE_CHARS = 500_000;
/** Enough for the message and its stack. */
const ERROR_CHARS = 20_000;
const MAX_MARKUP_CHARS = 100_000_000;
/** A state is most of its page, and the view has it already. */
const LONG_VALUE = / value="[\w+/=]{5000}[^"]*"/g;
/** A highlight ends by itself, in case the view closes while it points at an element. */
const HIGHLIGHT_MS = 8000;
let markup = '';
let animation: Animation | undefined;

/** The page's markup goes in slices, as one long message would stall the view. An empty slice is the end. */
export function markupSlice(offset: number): string {
  if (offset === 0 || !markup)
    markup = document.documentElement.outerHTML.replace(LONG_VALUE, '').slice(0, MAX_MARKUP_CHARS);
  const slice = markup.slice(offset, offset + SLICE_CHARS);
  if (!slice) markup = '';
  return slice;
}

/** What an error page shows, and the comment after it in which ASP.NET repeats the exception unshortened. */
export function errorText(): string {
  return `${document.body?.innerText.slice(0, ERROR_CHARS)}\n${document.lastChild?.nodeValue?.slice(0, SLICE_CHARS) ?? ''}`;
}

/** An animation changes neither the DOM nor any style, so nothing is left behind. */
export function highlight(locator: Locator | undefined): void {
  const look = {
    outline: '2px solid #1a73e8',
    outlineOffset: '-1px',
    boxShadow: 'inset 0 0 0 99999px #6fa8dc55',
  };
  animation?.cancel();
  animation = (locator && findElement(locator))?.animate([look, look], HIGHLIGHT_MS);
}
