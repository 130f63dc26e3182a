// Turns what a control saved into ways of finding it in the page.
import type { Tree } from '../../../codec/tree.ts';
import { hasAnyKey, type Shape } from '../../../controls/shape.ts';
import { countBelow } from '../../../lib/sorted.ts';
import { attributeEntry, type PageIndex } from './page-index.ts';
import { NO_ELEMENT, Page, squeeze } from './page.ts';

export interface Spot {
  /** Where it comes in the order of elements. */
  order: number;
  element: number;
}

/** Controls that saved the same share one clue, which is how repeats are counted. */
export interface Clue {
  evidence: string;
  /** The element is the control's own, rather than one around what it renders. */
  isOwnElement: boolean;
  /** It is the control's saved text that stands in the page. */
  isText?: boolean;
  /** Whether it is anywhere in the page, once that has been asked. */
  isFound?: boolean;
  /** Roughly how many characters agree; little agreement can be chance. */
  strength: number;
  /** Up to `limit` spots between two places in the order of elements. */
  find(first: number, last: number, limit: number): Spot[];
}

const BY_TEXT = 'Its text stands in the page.';
const TEXT_TAGS = new Set(['span', 'a', 'label', 'td', 'th', 'textarea', 'button']);
/** Which elements each sort of control can render around its text. */
const TAGS = {
  any: () => true,
  cell: (page, element) => page.tags[element] === 'td',
  web: (page, element) => TEXT_TAGS.has(page.tags[element]),
  button: (page, element) =>
    page.tags[element] === 'button' ||
    (page.tags[element] === 'a' &&
      !/^(?!javascript:|#)./i.test(page.attribute(element, 'href') ?? '')),
} satisfies Record<string, (page: Page, element: number) => boolean>;
const PROPERTY_ATTRIBUTES = new Map(
  Object.entries({
    NavigateUrl: 'href',
    ImageUrl: 'src',
    ToolTip: 'title',
    AlternateText: 'alt',
    CssClass: 'class',
    ValidationExpression: 'data-val-validationexpression',
    Value: 'value',
  }),
);
const LOOKS = new Set([
  'class',
  'style',
  'align',
  'valign',
  'width',
  'height',
  'bgcolor',
  'colspan',
  'target',
]);
const LIST_TAGS = new Set(['select', 'table', 'span', 'ul', 'ol']);
/** Narrowing a list costs its length for each distinct control, so a long one is not narrowed. */
const MAX_NARROWED = 2000;
/** How much text the items that the markup declares may add to a list. */
const MAX_DECLARED_CHARS = 400;
const SHORT_TEXT = 12;
const LONG_TEXT = 120;

export class ClueFinder {
  private readonly known = new Map<string, Clue | undefined>();
  private readonly page: Page;

  constructor(
    private readonly tree: Tree,
    private readonly index: PageIndex,
  ) {
    this.page = index.page;
  }

  /** Whether a control saves text that a visitor would see. */
  hasText({ family, bag, items }: Shape): boolean {
    if (items) return items.texts.some((item) => this.tree.size(item) > 2);
    const text = this.tree.text(bag.get('innerhtml') ?? bag.get('Text') ?? -1);
    // What stands in a script or a comment is not part of the page's text.
    return text !== undefined && family !== 'complex' && !/<(script|style|!--)/i.test(text);
  }

  isInPage(clue: Clue | undefined): boolean {
    if (!clue || clue.isOwnElement) return clue !== undefined;
    // A short text is searched for only between its neighbours, so here it has the benefit of the doubt.
    return (
      clue.strength < SHORT_TEXT || (clue.isFound ??= clue.find(0, this.page.count, 1).length > 0)
    );
  }

  clueFor(shape: Shape, isCell: boolean): Clue | undefined {
    const { tree } = this;
    const { own, family, bag, items } = shape;
    if (items) {
      const texts = items.texts.map((item) => squeeze(tree.text(item) ?? ''));
      const isPartial = items.isPartial === true;
      return this.once(`list ${isPartial} ${texts.join('')}`, () => this.byItems(texts, isPartial));
    }
    if (family === 'literals') {
      const longest = tree
        .children(own)
        .reduce((best, item) => (tree.size(item) > tree.size(best) ? item : best), own + 1);
      const markup = tree.hasChildren(own) ? (tree.text(longest) ?? '') : '';
      return this.once(`literal ${markup}`, () => this.byLiteral(markup));
    }
    const markup = tree.text(bag.get('innerhtml') ?? bag.get('Text') ?? -1) ?? '';
    if (family === 'plain' && bag.has('Text'))
      return this.once(`literal ${markup}`, () => this.byLiteral(markup));
    const attributes = this.attributesOf(shape);
    if (markup === '' && attributes.length === 0) return undefined;
    const isButton = hasAnyKey(shape, ['CommandArgument', 'CommandName']);
    const tags = isCell ? 'cell' : family === 'plain' ? 'any' : isButton ? 'button' : 'web';
    return this.once(`${tags} ${attributes.join()} ${markup}`, () =>
      this.byElement(markup, attributes, tags),
    );
  }

  private once(key: string, make: () => Clue | undefined): Clue | undefined {
    let clue = this.known.get(key);
    if (!clue && !this.known.has(key)) this.known.set(key, (clue = make()));
    return clue;
  }

  private attributesOf({ family, bag, attributes }: Shape): [name: string, value: string][] {
    const found: [string, string][] = [];
    const add = (name: string | undefined, node: number): void => {
      const value = name && name !== 'innerhtml' ? this.tree.text(node) : undefined;
      if (value) found.push([name!, value]);
    };
    for (const [key, node] of bag)
      add(
        PROPERTY_ATTRIBUTES.get(key) ?? (family === 'plain' ? key.toLowerCase() : undefined),
        node,
      );
    for (const [key, node] of attributes) add(key.toLowerCase(), node);
    return found;
  }

  private byItems(texts: string[], isPartial: boolean): Clue | undefined {
    const { page } = this;
    const text = texts.join('');
    const isList = (element: number): boolean =>
      LIST_TAGS.has(page.tags[element]) &&
      page.attributes[element].has(page.tags[element] === 'select' ? 'name' : 'id');
    // The markup's own items may stand before those that code added.
    const sought = isPartial ? (texts.findLast(Boolean) ?? '') : text;
    const lists = this.index
      .withText(sought)
      .slice(0, MAX_NARROWED)
      .map((inner) =>
        page.closest(
          page.tags[inner] === 'span' && isPartial ? page.parents[inner] : inner,
          isList,
        ),
      );
    const fits = (list: number): boolean =>
      isPartial
        ? page.textEnds[list] - page.textStarts[list] < text.length + MAX_DECLARED_CHARS &&
          page.textOf(list).includes(text)
        : page.textOf(list) === text;
    return elementClue(
      [...new Set(lists)].filter((list) => list !== NO_ELEMENT && fits(list)),
      'Its items are this element’s options.',
      text.length + 4,
    );
  }

  private byElement(
    markup: string,
    attributes: [string, string][],
    tags: keyof typeof TAGS,
  ): Clue | undefined {
    const { page, index } = this;
    const { text, wrappers } = readFragment(markup);
    const present = attributes.filter(
      ([name, value]) => index.withAttribute(name, value).length > 0,
    );
    const telling = present.filter(([name]) => !LOOKS.has(name));
    const narrow = (elements: readonly number[]): readonly number[] => {
      if (elements.length > MAX_NARROWED) return elements;
      return present.reduce((left, [name, value]) => {
        const having = index.withAttribute(name, value);
        const agreeing = left.filter((element) => having[countBelow(having, element)] === element);
        return agreeing.length > 0 ? agreeing : left;
      }, elements);
    };
    const strength = telling.reduce(
      (sum, [name, value]) => sum + attributeEntry(name, value).length - name.length - 2,
      0,
    );
    if (text) {
      const isFit = (element: number): boolean =>
        element !== NO_ELEMENT &&
        page.textEnds[element] - page.textStarts[element] === text.length &&
        TAGS[tags](page, element);
      const shown = index
        .withText(text)
        .map((inner) => page.above(inner, wrappers))
        .filter(isFit);
      const inputs =
        tags === 'web' || tags === 'button'
          ? index
              .withAttribute('value', markup)
              .filter(
                (element) =>
                  page.tags[element] === 'input' &&
                  !/hidden|radio|checkbox/i.test(page.attribute(element, 'type') ?? ''),
              )
          : [];
      const clue = elementClue(
        narrow(
          inputs.length > 0 ? [...shown, ...inputs].sort((first, second) => first - second) : shown,
        ),
        BY_TEXT,
        text.length + strength,
      );
      if (clue) return { ...clue, isText: true };
    }
    // Looks alone are shared by too many elements to stand against a text that is not there.
    const [rarest] = (telling.length > 0 || markup ? telling : present)
      .map(([name, value]) => index.withAttribute(name, value))
      .sort((first, second) => first.length - second.length);
    const byAttributes =
      rarest &&
      elementClue(
        narrow(rarest),
        telling.length > 0
          ? 'Its address or attributes are this element’s.'
          : 'Its class or style is this element’s.',
        strength,
      );
    return byAttributes ?? this.byLiteral(markup);
  }

  private byLiteral(markup: string): Clue | undefined {
    const { page, index } = this;
    const { text, wrappers, fragment } = readFragment(markup);
    // A script or a change of encoding alters a long text here and there, and then its start must do.
    const sought =
      text.length < LONG_TEXT
        ? text
        : [text, text.slice(0, LONG_TEXT / 2)].find(
            (part) => index.occurrences(part, 0, page.count, 1).length > 0,
          );
    if (sought) {
      const spot = (start: number): Spot => ({
        order: page.lastBefore(start),
        element: page.above(
          page.around(
            start,
            start + (sought === text ? text.length : Math.floor(text.length * 0.9)),
          ),
          wrappers,
        ),
      });
      // A short text is as likely part of another word, unless it is all that an element says.
      const isWhole = text.length < SHORT_TEXT && index.withText(text).length > 0;
      const find: Clue['find'] = (first, last, limit) =>
        isWhole
          ? between(index.withText(text), first, last, limit).map(({ element }) =>
              spot(page.textStarts[element]),
            )
          : index.occurrences(sought, first, last, limit).map(spot);
      return {
        evidence: BY_TEXT,
        isText: true,
        isOwnElement: false,
        strength: isWhole || text.length >= SHORT_TEXT ? text.length : 0,
        find,
      };
    }
    return fragment && this.byFragmentElement(fragment);
  }

  /** For markup with no text, or whose text a script has changed: one of its elements will do. */
  private byFragmentElement(fragment: Page): Clue | undefined {
    const { page, index } = this;
    for (let inner = 0; inner < Math.min(fragment.count, MAX_NARROWED); inner++) {
      for (const name of ['id', 'src', 'href', 'name']) {
        const value = fragment.attribute(inner, name) ?? '';
        const found = value.length > 3 ? index.withAttribute(name, value) : [];
        if (found.length === 0 || (found.length > 1 && fragment.count > 3)) continue;
        const levels = depthOf(fragment, inner);
        const find: Clue['find'] = (first, last, limit) =>
          between(found, first, last, limit).map(({ order }) => ({
            order,
            element: page.above(order, levels),
          }));
        return {
          evidence: 'Its markup stands in the page.',
          isOwnElement: false,
          strength: value.length,
          find,
        };
      }
    }
    return undefined;
  }
}

/** Saved markup's text, and how many of its own elements are wrapped around all of that. */
function readFragment(markup: string): { text: string; wrappers: number; fragment?: Page } {
  if (!/[<&]/.test(markup)) return { text: squeeze(markup), wrappers: 0 };
  const fragment = new Page(markup);
  return {
    text: fragment.text,
    wrappers: depthOf(fragment, fragment.around(0, fragment.text.length)),
    fragment,
  };
}

function depthOf(page: Page, element: number): number {
  let depth = 0;
  for (let at = element; at !== NO_ELEMENT; at = page.parents[at])
    if (page.tags[at] !== 'tbody') depth++;
  return depth;
}

function elementClue(
  elements: readonly number[],
  evidence: string,
  strength: number,
): Clue | undefined {
  return elements.length > 0
    ? {
        evidence,
        isOwnElement: true,
        strength,
        find: (first, last, limit) => between(elements, first, last, limit),
      }
    : undefined;
}

function between(elements: readonly number[], first: number, last: number, limit: number): Spot[] {
  const start = countBelow(elements, first);
  return elements
    .slice(start, Math.min(start + limit, countBelow(elements, last + 1)))
    .map((element) => ({ order: element, element }));
}
