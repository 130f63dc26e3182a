// What is kept of a post. Typed text, passwords and files leave only a name and a length.
import { NO_CHOICES, type Choices, type Exchange, type ExchangeKind } from '../model/exchange.ts';
import { valueOf, type FormField } from '../model/field.ts';
import { pagePath } from '../model/page-path.ts';
import type { FoundState } from '../model/state.ts';
import { findStates } from '../sources/form-states.ts';
import { bodyBytes, encodedBytes } from './body-size.ts';

const MAX_KEPT_FIELDS = 1000;
const MAX_KEPT_CHARS = 300;
/** `Page$2` or `Sort$Name`. Any other argument may hold what the user typed. */
const COMMAND = /^(Page|Sort|Select|Edit|Update|Delete|Cancel|Insert|New)\$\w{0,40}$/;
const UNIQUE_ID = /^[\w$:.-]{1,300}$/;

/** What is known of the page that posted. */
export interface PostingPage {
  url?: string;
  /** Its form's, which after Server.Transfer names the page that the key depends on. */
  action?: string;
  choices: Choices;
  /** The hidden fields in which it was served its states. */
  stateFields: readonly (string | undefined)[];
  /** The values that each of its lists was served with, where its markup is at hand. */
  options?: ReadonlyMap<string, ReadonlySet<string>>;
}

export const UNSEEN_PAGE: PostingPage = { choices: NO_CHOICES, stateFields: [] };

export interface Post {
  url: string;
  fields: readonly FormField[];
  isByScript?: boolean;
  isMultipart?: boolean;
}

export type PostFacts = Pick<
  Exchange<never>,
  'kind' | 'cause' | 'fields' | 'fieldCount' | 'bodyBytes' | 'stateBytes'
>;

/** The states that a post holds, its main one first. They belong to the page that sent them. */
export function postedStates({ url, fields }: Post, page: PostingPage): FoundState[] {
  const hidden = new Set(page.stateFields);
  const marked = untyped(fields, page).map((field) => ({
    ...field,
    isHidden: hidden.has(field.name),
  }));
  return findStates(marked).map((state) => ({
    ...state,
    url: page.url ?? url,
    action: page.action,
  }));
}

/** `sent` is its main state. Where the text is not at hand, its length stands in for its encoded size. */
export function describePost(
  post: Post,
  page: PostingPage,
  sent: { chars: number; text?: string },
): PostFacts {
  const choices = new Set([...page.choices.buttons, ...page.choices.lists]);
  const fields = untyped(post.fields, page);
  const kind = kindOf({ ...post, fields }, page);
  return {
    kind,
    cause: triggerOf(fields, page, kind),
    fields: post.fields.slice(0, MAX_KEPT_FIELDS).map(({ name, value, chars = value.length }) => {
      const isKept = choices.has(name) && chars <= MAX_KEPT_CHARS;
      return {
        name: name.slice(0, MAX_KEPT_CHARS),
        chars,
        value: isKept ? value : undefined,
        hasMarkup: hasMarkup({ name, value }) || undefined,
        isUnoffered: (isKept && page.options?.get(name)?.has(value) === false) || undefined,
      };
    }),
    fieldCount: post.fields.length > MAX_KEPT_FIELDS ? post.fields.length : undefined,
    bodyBytes: bodyBytes(post.fields, post.isMultipart),
    stateBytes: sent.text ? encodedBytes(sent.text, post.isMultipart) : sent.chars,
  };
}

/** ASP.NET's request validation, which passes over its own fields. */
export function hasMarkup({ name, value }: FormField): boolean {
  return !name.startsWith('__') && /<[a-z!/?]|&#/i.test(value);
}

/** A text box is never one of ASP.NET's fields, whatever it is called. */
function untyped(fields: readonly FormField[], { choices }: PostingPage): FormField[] {
  const typed = new Set(choices.typed);
  return fields.flatMap((field) =>
    !typed.has(field.name)
      ? field
      : field.name.startsWith('__')
        ? []
        : { name: field.name, value: '' },
  );
}

function kindOf({ url, fields, isByScript }: Post, page: PostingPage): ExchangeKind {
  if (valueOf(fields, '__CALLBACKID') !== undefined) return 'callback';
  // Before ASP.NET 3.5 SP1, and on Mono, no field marks an UpdatePanel's post.
  if (isByScript || valueOf(fields, '__ASYNCPOST') === 'true') return 'async';
  const isCrossPage =
    valueOf(fields, '__PREVIOUSPAGE') !== undefined &&
    page.url !== undefined &&
    pagePath(page.url) !== pagePath(url);
  return isCrossPage ? 'cross-page' : 'postback';
}

function triggerOf(
  fields: FormField[],
  { choices }: PostingPage,
  kind: ExchangeKind,
): string | undefined {
  const buttons = new Set(choices.buttons);
  const names = new Set(fields.map(({ name }) => name));
  // An image button posts only the place of the click.
  const button = [...names]
    .find((name) => buttons.has(name) || name.endsWith('.x'))
    ?.replace(/\.x$/, '');
  // The ScriptManager's field is "panel|control".
  const inPanel =
    kind === 'async'
      ? fields.map(({ value }) => value.split('|', 2)[1]).find((id) => names.has(id))
      : undefined;
  const target = [
    valueOf(fields, '__CALLBACKID'),
    button,
    valueOf(fields, '__EVENTTARGET'),
    inPanel,
  ].find((id) => id && UNIQUE_ID.test(id));
  const argument = valueOf(fields, '__EVENTARGUMENT') ?? '';
  return target && !button && COMMAND.test(argument) ? `${target} ${argument}` : target;
}
