import type { Choices, Exchange } from '../model/exchange.ts';
import { valueOf, type FormField } from '../model/field.ts';
import { pagePath } from '../model/page-path.ts';

const MAX_KEPT_FIELDS = 1000;
const MAX_KEPT_CHARS = 300;
/** `Page$2` or `Sort$Name`. Any other argument may hold what the user typed. */
const COMMAND = /^(Page|Sort|Select|Edit|Update|Delete|Cancel|Insert|New)\$\w{0,40}$/;
const UNIQUE_ID = /^[\w$:.-]{1,300}$/;

/** What may be kept of a post. Typed text, passwords and files leave only a name and a length. */
export function describePost(
  fields: readonly FormField[],
  url: string,
  page: { url?: string; choices: Choices },
  isByScript = false,
): Pick<Exchange<never>, 'kind' | 'cause' | 'fields'> {
  const buttons = new Set(page.choices.buttons);
  const lists = new Set(page.choices.lists);
  const kept = fields.slice(0, MAX_KEPT_FIELDS).map(({ name, value, chars = value.length }) => ({
    name: name.slice(0, MAX_KEPT_CHARS),
    chars,
    value: (buttons.has(name) || lists.has(name)) && chars <= MAX_KEPT_CHARS ? value : undefined,
  }));
  const callback = valueOf(fields, '__CALLBACKID');
  const isCrossPage =
    valueOf(fields, '__PREVIOUSPAGE') !== undefined &&
    page.url !== undefined &&
    pagePath(page.url) !== pagePath(url);
  // Before ASP.NET 3.5 SP1, and on Mono, no field marks an UpdatePanel's post.
  const isAsync = isByScript || valueOf(fields, '__ASYNCPOST') === 'true';
  const kind =
    callback !== undefined
      ? 'callback'
      : isAsync
        ? 'async'
        : isCrossPage
          ? 'cross-page'
          : 'postback';
  // An image button posts only the place of the click.
  const button = fields
    .map(({ name }) => name)
    .find((name) => buttons.has(name) || name.endsWith('.x'))
    ?.replace(/\.x$/, '');
  // The ScriptManager's field is "panel|control".
  const names = new Set(fields.map(({ name }) => name));
  const trigger = isAsync
    ? fields.map(({ value }) => value.split('|', 2)[1]).find((id) => names.has(id))
    : undefined;
  const target = [callback, button, valueOf(fields, '__EVENTTARGET'), trigger].find(
    (id) => id && UNIQUE_ID.test(id),
  );
  const argument = valueOf(fields, '__EVENTARGUMENT') ?? '';
  return {
    kind,
    fields: kept,
    cause: target && !button && COMMAND.test(argument) ? `${target} ${argument}` : target,
  };
}
