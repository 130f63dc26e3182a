import type { PageElement } from '../../../controls/catalog/kind.ts';
import { append } from '../../../lib/lists.ts';
import { DescribedElement } from './page-element.ts';
import { NO_ELEMENT, squeeze, type Page } from './page.ts';

/** A long text is looked up by its length and its start. */
const INDEXED_CHARS = 100;
/** How many characters may be scanned for text that is not a whole element's. */
const SCAN_CHARS = 400_000_000;
const NOTHING: readonly number[] = [];

/** Finds a page's elements by their text and attributes. Each list is in document order. */
export class PageIndex {
  private readonly byText = new Map<string, number[]>();
  private readonly byAttribute = new Map<string, number[]>();
  private scanBudget = SCAN_CHARS;

  constructor(readonly page: Page) {
    for (let element = 0; element < page.count; element++) {
      const [start, end] = [page.textStarts[element], page.textEnds[element]];
      if (end > start && page.around(start, end) === element)
        append(this.byText, textEntry(page.text, start, end), element);
      for (const [name, value] of page.attributes[element])
        append(this.byAttribute, attributeEntry(name, value), element);
    }
  }

  /** The innermost elements whose whole text this is. */
  withText(text: string): readonly number[] {
    const found = this.byText.get(textEntry(text, 0, text.length)) ?? NOTHING;
    return text.length > INDEXED_CHARS
      ? found.filter((element) => this.page.textOf(element) === text)
      : found;
  }

  withAttribute(name: string, value: string): readonly number[] {
    return this.byAttribute.get(attributeEntry(name, value)) ?? NOTHING;
  }

  /** The element with this id, if exactly one has it. */
  withId(id: string): number {
    const found = this.withAttribute('id', id);
    return found.length === 1 ? found[0] : NO_ELEMENT;
  }

  describe(element: number): PageElement {
    return new DescribedElement(
      this.page,
      element,
      (id) => this.withAttribute('id', id).length > 0,
    );
  }

  /** Up to `limit` places where a text starts, between the starts of two elements. */
  occurrences(text: string, firstElement: number, lastElement: number, limit: number): number[] {
    const { page } = this;
    const start = page.textStarts[firstElement] ?? 0;
    const stretch = page.text.slice(start, page.textStarts[lastElement + 1]);
    const found: number[] = [];
    if (stretch.length > this.scanBudget) return found;
    this.scanBudget -= stretch.length;
    for (
      let at = stretch.indexOf(text);
      at >= 0 && found.length < limit;
      at = stretch.indexOf(text, at + text.length)
    )
      found.push(start + at);
    return found;
  }
}

function textEntry(text: string, start: number, end: number): string {
  return end - start > INDEXED_CHARS
    ? `${end - start} ${text.slice(start, start + INDEXED_CHARS)}`
    : text.slice(start, end);
}

/** The server resolves `~/` and relative paths as it renders, so an address counts from its last part. */
export function attributeEntry(name: string, value: string): string {
  if (name !== 'href' && name !== 'src') return `${name}=${squeeze(value.slice(0, 400))}`;
  const [path, query = ''] = value
    .slice(0, 2000)
    .replaceAll('&amp;', '&')
    .replace(/%20|\s/g, '')
    .toLowerCase()
    .split('?');
  return `${name}=${path.split('/').findLast(Boolean) ?? ''}?${query}`;
}
