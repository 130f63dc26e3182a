// One request with its response, the same for a live capture, a HAR file and a report.
import { pagePath } from './page-path.ts';
import type { ServerError, ServerException } from './server-error.ts';
import type { FoundState } from './state.ts';

export const EXCHANGE_KINDS = ['load', 'postback', 'async', 'callback', 'cross-page'] as const;
export type ExchangeKind = (typeof EXCHANGE_KINDS)[number];

export interface PostedField {
  name: string;
  chars: number;
  /** The posted value is kept only for lists, radio buttons, check boxes and buttons. */
  value?: string;
  /** Request validation would refuse its value. */
  hasMarkup?: boolean;
  /** It is a list, and the page that was served has no such option. */
  isUnoffered?: boolean;
}

/** A page's visible fields by name. Buttons and lists post what the server offered; the rest is typed. */
export interface Choices {
  buttons: string[];
  lists: string[];
  typed: string[];
}

export interface Diagnosis {
  /** Of its cause. A report from before there were ids has none. */
  id?: string;
  title: string;
  cause: string;
  evidence: string;
  fix: string;
}

/** An error that comes without its request's timeline. */
export interface Failure {
  error: ServerError;
  diagnosis: Diagnosis;
}

/** What a response says of how its request went. */
export type Outcome = Pick<Exchange<never>, 'error' | 'exception' | 'redirect'>;

export interface Exchange<State> {
  time: number;
  kind: ExchangeKind;
  url: string;
  /** The trigger: the control that posted. The report has released it under this name. */
  cause?: string;
  /** 0 if no response came. */
  httpStatus?: number;
  error?: ServerError;
  exception?: ServerException;
  /** Where the response sent the browser. Of its query only the paths in `aspxerrorpath` and `ReturnUrl` are kept. */
  redirect?: string;
  durationMs?: number;
  /** The browser gave it up before an answer came. */
  isCancelled?: boolean;
  /** Its answer went to another tab. */
  isAnsweredElsewhere?: boolean;
  /** Stored only in a report, which lacks the posted values needed to work the diagnosis out again. */
  diagnosis?: Diagnosis;
  bodyBytes?: number;
  /** How much of the body is the state, encoded as the body has it. */
  stateBytes?: number;
  fields?: PostedField[];
  /** Only where there were more than `fields` keeps. */
  fieldCount?: number;
  /** What the server had last given the form that posted. */
  served?: State;
  sent?: State;
  received?: State;
}

const SIDES = ['served', 'sent', 'received'] as const;
export const NO_CHOICES: Choices = { buttons: [], lists: [], typed: [] };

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

export const REDIRECT_TRIGGER = 'Redirect';
export const HISTORY_TRIGGER = 'Back or Forward';

type PageState = Pick<FoundState, 'url' | 'generator' | 'field'>;

/** The generator names the page's class, so it sees through rewritten addresses and Server.Transfer. */
export function isSamePage(first: PageState, second: PageState): boolean {
  if (first.field?.toUpperCase() !== second.field?.toUpperCase()) return false;
  if (first.generator && second.generator) return first.generator === second.generator;
  return !first.url || !second.url || pagePath(first.url) === pagePath(second.url);
}

/** The state that an exchange sent, if the one that it received is the next of the same form. */
export function predecessorOf<State extends PageState>({
  kind,
  sent,
  received,
}: Exchange<State>): State | undefined {
  return sent && received && kind !== 'cross-page' && isSamePage(sent, received) ? sent : undefined;
}

export function growthOf(exchange: Exchange<PageState & { chars: number }>): number | undefined {
  const before = predecessorOf(exchange);
  return before && exchange.received!.chars - before.chars;
}
