import { scanMarkup, type Attributes } from '../../../lib/markup.ts';
import { countBelow } from '../../../lib/sorted.ts';

export const NO_ELEMENT = -1;

const tags = (names: string): Set<string> => new Set(names.split(' '));
const VOID = tags('area base br col embed hr img input link meta param source track wbr');
/** What stands in these is no part of the rendered page. */
const OPAQUE = tags('script style template noscript iframe');
const TABLE_PARTS = tags('table thead tbody tfoot tr td th');
const CELLS = tags('td th');
/** Which open elements a start tag ends, where their own end tag may be left out. */
const ENDS = new Map([
  ['td', CELLS],
  ['th', CELLS],
  ['tr', tags('td th tr')],
  ['li', tags('li')],
  ['option', tags('option')],
  ['p', tags('p')],
]);
const MAX_DEPTH = 400;
export const TRACE_ID = '__asptrace';

export function squeeze(text: string): string {
  return text.replace(/\s+/g, '');
}

/** Markup as a flat tree of elements over its text. White space is dropped, as it never survives. */
export class Page {
  readonly tags: string[] = [];
  readonly attributes: Attributes[] = [];
  readonly parents: number[] = [];
  /** The first element after each one's descendants. */
  readonly ends: number[] = [];
  readonly textStarts: number[] = [];
  readonly textEnds: number[] = [];
  readonly text: string;
  private readonly open: number[] = [];
  private length = 0;

  constructor(html: string) {
    const pieces: string[] = [];
    let opaque: string | undefined;
    let isTrace = false;
    scanMarkup(html, {
      open: (tag, attributes) => {
        isTrace ||= attributes.get('id') === TRACE_ID;
        if (opaque || isTrace) return;
        this.start(tag, attributes);
        if (OPAQUE.has(tag)) opaque = tag;
      },
      close: (tag) => {
        if (opaque && tag !== opaque) return;
        opaque = undefined;
        this.end(tag);
      },
      text: (text) => {
        const piece = opaque || isTrace ? '' : squeeze(text);
        if (piece) this.length += pieces[pieces.push(piece) - 1].length;
      },
    });
    while (this.open.length > 0) this.pop();
    this.text = pieces.join('');
  }

  get count(): number {
    return this.tags.length;
  }

  attribute(element: number, name: string): string | undefined {
    return this.attributes[element]?.get(name) || undefined;
  }

  textOf(element: number): string {
    return this.text.slice(this.textStarts[element], this.textEnds[element]);
  }

  contains(outer: number, inner: number): boolean {
    return inner >= outer && inner < this.ends[outer];
  }

  closest(element: number, isWanted: (element: number) => boolean): number {
    let at = element;
    while (at !== NO_ELEMENT && !isWanted(at)) at = this.parents[at];
    return at;
  }

  /** The element itself if it has an id, and otherwise the nearest around it that has. */
  anchorOf(element: number): number {
    return this.closest(element, (outer) => this.attribute(outer, 'id') !== undefined);
  }

  common(first: number, second: number): number {
    return this.closest(first, (outer) => this.contains(outer, second));
  }

  /** The last element that starts at or before a place in the text. */
  lastBefore(textOffset: number): number {
    return countBelow(this.textStarts, textOffset + 1) - 1;
  }

  /** The innermost element around a stretch of the text. */
  around(start: number, end: number): number {
    return this.closest(this.lastBefore(start), (element) => this.textEnds[element] >= end);
  }

  /** Goes up so many levels. A tbody does not count, as browsers add them. */
  above(element: number, levels: number): number {
    let at = element;
    for (let left = levels; left > 0 && at !== NO_ELEMENT; at = this.parents[at])
      if (this.tags[at] !== 'tbody') left--;
    return at;
  }

  private start(tag: string, attributes: Attributes): void {
    const { open } = this;
    const ended = ENDS.get(tag);
    while (ended?.has(this.tags[open.at(-1)!])) this.pop();
    this.parents.push(open.at(-1) ?? NO_ELEMENT);
    open.push(this.tags.push(tag) - 1);
    this.attributes.push(attributes);
    this.textStarts.push(this.length);
    this.textEnds.push(0);
    this.ends.push(0);
    if (VOID.has(tag) || open.length > MAX_DEPTH) this.pop();
  }

  /** As in a browser, a stray end tag reaches out of no table cell and ends no page. */
  private end(tag: string): void {
    const { open } = this;
    if (tag === 'body' || tag === 'html') return;
    for (let depth = open.length - 1; depth >= 0; depth--) {
      const openTag = this.tags[open[depth]];
      if (openTag === tag) while (open.length > depth) this.pop();
      if (openTag === tag || openTag === 'table' || (CELLS.has(openTag) && !TABLE_PARTS.has(tag)))
        return;
    }
  }

  private pop(): void {
    const element = this.open.pop()!;
    this.ends[element] = this.count;
    this.textEnds[element] = this.length;
  }
}
