// Every message, named by its direction. Types only, so the content script stays small.
import type { Choices, Outcome } from '../model/exchange.ts';
import type { FormField } from '../model/field.ts';
import type { Locator } from '../model/name.ts';
import type { Secret } from '../protection/secret.ts';
import type { TabCapture } from '../store/tabs.ts';

export interface FrameMessage {
  type: 'frame';
  documentId: string;
  reason: 'load' | 'change' | 'restore';
  url: string;
  /** The first form's own address to post to. */
  action?: string;
  time: number;
  /** When the navigation to this document began. */
  startedAt: number;
  httpStatus?: number;
  durationMs?: number;
  choices: Choices;
  pageChars: number;
  /** Each form's hidden fields that may hold state. */
  forms: FormField[][];
}

export interface SubmitMessage {
  type: 'submit';
  time: number;
  action: string;
  isMultipart: boolean;
  fields: FormField[];
  choices: Choices;
}

/** A document that came with an error status. Its text is searched and not kept. */
export interface ErrorMessage extends Pick<FrameMessage, 'time' | 'startedAt' | 'httpStatus'> {
  type: 'error';
  text: string;
}

export type ContentToBackground =
  FrameMessage | SubmitMessage | ErrorMessage | { type: 'leaving' | 'trace'; documentId: string };

export type BackgroundToContent =
  | { type: 'roll-call' | 'error-text' }
  | { type: 'markup'; offset: number }
  | { type: 'highlight'; locator?: Locator };

/** Each request of a view with its arguments and answer. */
export interface ViewRequests {
  readTab(tabId: number): Promise<TabCapture>;
  /** Asks the tab's frames to look again, and forgets those that are gone. */
  refreshTab(tabId: number): Promise<void>;
  reloadTab(tabId: number): Promise<void>;
  clearTimeline(tabId: number): Promise<void>;
  preserveLog(tabId: number, preserves: boolean): Promise<void>;
  recordOutcome(
    tabId: number,
    url: string,
    time: number,
    outcome: Outcome,
  ): Promise<number | undefined>;
  /** An exception's message that is not .NET's own, if it can still be had. */
  ownMessageOf(tabId: number, rowId: number): Promise<string | undefined>;
  readKeys(): Promise<Record<string, Secret>>;
  writeKey(origin: string, secret: Secret | null): Promise<void>;
  askFrame(tabId: number, frameId: number, message: BackgroundToContent): Promise<unknown>;
}

export interface ViewToBackground<Name extends keyof ViewRequests = keyof ViewRequests> {
  request: Name;
  args: Parameters<ViewRequests[Name]>;
}

export interface BackgroundToView {
  /** Only `is-watched` is answered, by a view that shows the tab. */
  type: 'tab-changed' | 'keys-changed' | 'access-changed' | 'is-watched';
  tabId?: number;
}

export interface ToDevTools {
  type: 'own-message';
  tabId: number;
  rowId: number;
}
