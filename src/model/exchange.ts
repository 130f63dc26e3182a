// One request with its response, the same for a live capture, a HAR file and a report.
import type { ServerError } from '../sources/server-error.ts';
import { valueOf, type FormField } from './state.ts';

export const EXCHANGE_KINDS = ['load', 'postback', 'async', 'callback', 'cross-page'] as const;
export type ExchangeKind = (typeof EXCHANGE_KINDS)[number];

export interface PostedField {
  name: string;
  chars: number;
  /** Only for lists, radio buttons, check boxes and buttons. */
  value?: string;
}

/** The fields of a page whose values come from the server rather than from the user's typing. */
export interface Choices {
  buttons: string[];
  lists: string[];
}

export interface Diagnosis {
  title: string;
  cause: string;
  evidence: string;
  fix: string;
}

export interface Exchange<State> {
  time: number;
  kind: ExchangeKind;
  url: string;
  cause?: string;
  /** 0 if no response came. */
  httpStatus?: number;
  error?: ServerError;
  /** Only in a report, which lacks the posted values that it was worked out from. */
  diagnosis?: Diagnosis;
  bodyBytes?: number;
  /** How much of the body is the state, encoded as the body has it. */
  stateBytes?: number;
  fields?: PostedField[];
  /** What the server had last given the form that posted. */
  served?: State;
  sent?: State;
  received?: State;
}

const SIDES = ['served', 'sent', 'received'] as const;
export const NO_CHOICES: Choices = { buttons: [], lists: [] };

const MAX_KEPT_FIELDS = 1000;
const MAX_KEPT_CHARS = 300;
/** `Page$2` or `Sort$Name`. Any other argument may hold what the user typed. */
const COMMAND = /^(Page|Sort|Select|Edit|Update|Delete|Cancel|Insert|New)\$\w{0,40}$/;
const UNIQUE_ID = /^[\w$:.-]{1,300}$/;

export function mapStates<From, To>(
  exchange: Exchange<From>,
  convert: (state: From) => To | undefined,
): Exchange<To> {
  const [served, sent, received] = SIDES.map((side) =>
    exchange[side] === undefined ? undefined : convert(exchange[side]),
  );
  return { ...exchange, served, sent, received };
}

export function statesOf<State>(exchange: Exchange<State>): State[] {
  return SIDES.flatMap((side) => (exchange[side] === undefined ? [] : [exchange[side]]));
}

export function hasFailed({ httpStatus, error, kind }: Exchange<unknown>): boolean {
  return kind !== 'load' && (error !== undefined || httpStatus === 0 || (httpStatus ?? 0) >= 400);
}

export function growthOf({ sent, received }: Exchange<{ chars: number }>): number | undefined {
  return sent && received && received.chars - sent.chars;
}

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

/** The same for `/Shop/`, `/shop/default` and `/Shop/Default.aspx?id=1`. */
export function pagePath(url: string): string {
  return url
    .split(/[?#]/)[0]
    .toLowerCase()
    .replace(/\.aspx$/, '')
    .replace(/\/(default)?$/, '');
}

const HISTORY_LENGTH = 20;

/** The sizes up to a postback's answer, given the state that the postback came from. */
export function historyAfter(
  before: { chars: number; history?: number[] } | undefined,
  chars: number,
): number[] | undefined {
  return before && [...(before.history ?? [before.chars]), chars].slice(-HISTORY_LENGTH);
}
