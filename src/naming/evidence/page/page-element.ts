import type { PageElement } from '../../../controls/catalog/kind.ts';
import { squeeze, type Page } from './page.ts';

const POSTBACK_CALL =
  /(?:__doPostBack|PostBackOptions)\(\\?["']([\w$:]{1,400})\\?["'],\s?\\?["']([^"'\\]{0,100})/;
/** Other libraries post or call back through functions of their own, but with a UniqueID too. */
const OTHER_CALL =
  /[(,]\s?\\?["'](\w{1,100}(?:\$\w{1,100}){1,20})\\?["'],\s?\\?["']([^"'\\]{0,100})/;
const FIELD_TAGS = new Set(['input', 'select', 'textarea', 'button']);
const LOOKED_AT = 12;

export function postBackOf(page: Page, element: number): PageElement['postBack'] {
  for (const name of ['href', 'onclick', 'onchange']) {
    const script = page.attribute(element, name);
    const call =
      script &&
      ((script.includes('PostBack') && POSTBACK_CALL.exec(script)) ||
        (script.includes('$') && OTHER_CALL.exec(script)));
    if (call) return { target: call[1], argument: call[2] };
  }
  return undefined;
}

/** The name that a form field posts under. */
export function fieldName(page: Page, element: number): string | undefined {
  return FIELD_TAGS.has(page.tags[element]) ? page.attribute(element, 'name') : undefined;
}

export function elementType(page: Page, element: number): string {
  const tag = page.tags[element];
  return tag === 'input' ? (page.attribute(element, 'type') ?? 'text').toLowerCase() : tag;
}

/** An element as the catalogue of controls asks about it. */
export class DescribedElement implements PageElement {
  readonly tag: string;

  constructor(
    private readonly page: Page,
    private readonly element: number,
    private readonly hasId: (id: string) => boolean,
  ) {
    this.tag = page.tags[element];
  }

  get type(): string {
    return elementType(this.page, this.element);
  }

  get classes(): string[] {
    return this.attribute('class')?.slice(0, 400).trim().split(/\s+/) ?? [];
  }

  get postBack(): PageElement['postBack'] {
    return postBackOf(this.page, this.element);
  }

  attribute(name: string): string | undefined {
    return this.page.attribute(this.element, name);
  }

  hasCompanion(suffix: string): boolean {
    const id = this.attribute('id');
    return id !== undefined && this.hasId(id + suffix);
  }

  startsWith(test: (inner: PageElement) => boolean, count = LOOKED_AT): boolean {
    const { page, element } = this;
    for (let inner = element + 1; inner < page.ends[element] && inner <= element + count; inner++)
      if (test(new DescribedElement(page, inner, this.hasId))) return true;
    return false;
  }
}

/** What a link or a button says, without white space. */
export function shownText(page: Page, element: number): string {
  return page.textOf(element) || squeeze(page.attribute(element, 'value') ?? '');
}
