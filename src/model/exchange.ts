// One request with its response, the same for a live capture, a HAR file and a report.
import type { ServerError } from './server-error.ts';

export const EXCHANGE_KINDS = ['load', 'postback', 'async', 'callback', 'cross-page'] as const;
export type ExchangeKind = (typeof EXCHANGE_KINDS)[number];

export interface PostedField {
  name: string;
  chars: number;
  /** The posted value is kept only for lists, radio buttons, check boxes and buttons. */
  value?: string;
}

/** A page's visible fields by name. Buttons and lists post what the server offered; the rest is typed. */
export interface Choices {
  buttons: string[];
  lists: string[];
  typed: string[];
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
  /** The trigger: the control that posted. The report has released it under this name. */
  cause?: string;
  /** 0 if no response came. */
  httpStatus?: number;
  error?: ServerError;
  /** Stored only in a report, which lacks the posted values needed to work the diagnosis out again. */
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

export function growthOf({ sent, received }: Exchange<{ chars: number }>): number | undefined {
  return sent && received && received.chars - sent.chars;
}
