import { controlStateEntries, POSTBACK_LIST } from '../../../controls/control-state.ts';
import type { DecodedState } from '../../../controls/decoded-state.ts';
import { GENERATED, idInUniqueId, uniqueIdParts } from '../../control-ids.ts';
import type { Name } from '../../draft.ts';
import { elementType, fieldName, postBackOf } from './page-element.ts';
import type { Page } from './page.ts';

const AMBIGUOUS = '';
const UNIQUE_ID = /^[\w$:]{1,400}$/;

/** The UniqueIDs that a page and its state spell out, and the element ids that they lead to. */
export class SpelledIds {
  /** ASP.NET 1.x joins with a colon. */
  readonly separator: string;
  private readonly byClientId = new Map<string, string>();
  private readonly known = new Set<string>();
  private hasTopLevelFields = false;

  constructor(page: Page, state?: DecodedState) {
    const tree = state?.tree;
    this.separator = tree?.dialect === 'aspnet1' ? ':' : '$';
    for (const { owner, node } of state ? controlStateEntries(state) : []) {
      if (owner !== POSTBACK_LIST) this.learn(owner);
      else for (const item of tree!.children(node)) this.learn(tree!.text(item));
    }
    for (let element = 0; element < page.count; element++) {
      if (page.attributes[element].size === 0) continue;
      const name = fieldName(page, element);
      // Scripts' own hidden fields are named like ids: `Main_Tree_ExpandState`.
      const isScripts = elementType(page, element) === 'hidden' && !/[$:]/.test(name ?? '');
      if (!isScripts) this.learn(name);
      this.learn(postBackOf(page, element)?.target);
    }
  }

  /** Without a master page, a top-level control's id is its UniqueID. */
  get isFlat(): boolean {
    return this.hasTopLevelFields && !this.known.has('ctl00') && !this.known.has('_ctl0');
  }

  has(clientId: string): boolean {
    return this.byClientId.has(clientId);
  }

  /** Undefined also where two UniqueIDs lead to the one id. */
  uniqueIdOf(clientId: string): string | undefined {
    return this.byClientId.get(clientId) || undefined;
  }

  nameOf(uniqueId: string): Name {
    const parts = uniqueIdParts(uniqueId);
    return {
      id: idInUniqueId(uniqueId),
      uniqueId,
      clientId: parts.join('_'),
      containerId: parts.slice(0, -1).join('_'),
      isSure: true,
    };
  }

  private learn(name: string | undefined): void {
    if (!name || name.startsWith('__') || !UNIQUE_ID.test(name)) return;
    const parts = uniqueIdParts(name);
    this.hasTopLevelFields ||= parts.length === 1;
    for (let length = parts.length; length > 0; length--) {
      const own = parts.slice(0, length);
      const uniqueId = own.join(this.separator);
      if (this.known.has(uniqueId)) return;
      this.known.add(uniqueId);
      for (const id of clientIdsOf(own))
        this.byClientId.set(id, this.byClientId.has(id) ? AMBIGUOUS : uniqueId);
    }
  }
}

/** Since ASP.NET 4.0 an element's id may leave out the master pages' generated IDs. */
export function clientIdsOf(parts: readonly string[]): string[] {
  const masters = parts.findIndex((part) => !GENERATED.test(part));
  return masters > 0 ? [parts.join('_'), parts.slice(masters).join('_')] : [parts.join('_')];
}
