import { controlStateEntries, POSTBACK_LIST } from '../../../controls/control-state.ts';
import type { DecodedState } from '../../../controls/decoded-state.ts';
import type { Page } from './page.ts';

export const GENERATED = /^(_?ctl|ctrl)\d+$/;
const POSTBACK_TARGET = /(?:__doPostBack|PostBackOptions)\(\\?["']([\w$:]{1,400})\\?["']/;
const AMBIGUOUS = '';

export function postBackTarget(page: Page, element: number): string | undefined {
  const script =
    page.attribute(element, 'href') ??
    page.attribute(element, 'onclick') ??
    page.attribute(element, 'onchange');
  return script?.includes('PostBack') ? POSTBACK_TARGET.exec(script)?.[1] : undefined;
}

/** The UniqueIDs that a page and its state give away, and the way from an element's id to one. */
export class UniqueIds {
  /** ASP.NET 1.x joins with a colon. */
  readonly separator: string;
  private readonly byClientId = new Map<string, string>();
  private readonly known = new Set<string>();
  private hasTopLevelFields = false;

  constructor(state: DecodedState, page: Page) {
    const tree = state.tree!;
    this.separator = tree.dialect === 'aspnet1' ? ':' : '$';
    for (const { owner, node } of controlStateEntries(state)) {
      if (owner !== POSTBACK_LIST) this.learn(owner);
      else for (const item of tree.children(node)) this.learn(tree.text(item));
    }
    for (let element = 0; element < page.count; element++) {
      if (page.attributes[element].size === 0) continue;
      if (/^(input|select|textarea)$/.test(page.tags[element]))
        this.learn(page.attribute(element, 'name'));
      this.learn(postBackTarget(page, element));
    }
  }

  /** `isSure` if the page spells the UniqueID out somewhere. */
  fromClientId(id: string): { uniqueId: string; isSure: boolean } | undefined {
    const exact = this.byClientId.get(id);
    if (exact !== undefined)
      return exact === AMBIGUOUS ? undefined : { uniqueId: exact, isSure: true };
    for (
      let cut = id.lastIndexOf('_');
      cut > 0 && id.length < 400;
      cut = id.lastIndexOf('_', cut - 1)
    ) {
      const container = this.byClientId.get(id.slice(0, cut));
      if (container === undefined) continue;
      const rest = ownParts(id.slice(cut + 1));
      return container !== AMBIGUOUS && rest
        ? { uniqueId: [container, ...rest].join(this.separator), isSure: false }
        : undefined;
    }
    // Without a master page, a top-level control's id is its UniqueID.
    const rest =
      this.known.size > 0 && !this.known.has('ctl00') && this.hasTopLevelFields
        ? ownParts(id)
        : undefined;
    return rest && { uniqueId: rest.join(this.separator), isSure: false };
  }

  private learn(name: string | undefined): void {
    if (!name || name.startsWith('__') || !/^[\w$:]{1,400}$/.test(name)) return;
    const parts = name.split(/[$:]/);
    this.hasTopLevelFields ||= parts.length === 1;
    for (let length = parts.length; length > 0; length--) {
      const own = parts.slice(0, length);
      const uniqueId = own.join(this.separator);
      if (this.known.has(uniqueId)) return;
      this.known.add(uniqueId);
      // Since 4.0 an id may leave out the generated parts.
      const short = GENERATED.test(own.at(-1)!)
        ? []
        : [own.filter((part) => !GENERATED.test(part)).join('_')];
      for (const id of new Set([own.join('_'), ...short]))
        this.byClientId.set(id, this.byClientId.has(id) ? AMBIGUOUS : uniqueId);
    }
  }
}

/** An underscore may part two IDs or belong to one, so only those beside a generated ID are trusted. */
function ownParts(id: string): string[] | undefined {
  const parts = id.split(/(?<!_)_/);
  const isClear = parts.every(
    (part, at) =>
      /^_?[a-z]\w*$/i.test(part) &&
      (at === 0 || GENERATED.test(part) || GENERATED.test(parts[at - 1])),
  );
  return isClear ? parts : undefined;
}
