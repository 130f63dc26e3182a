// Every message, named by its direction. Types only, so the content script stays small.
import type { Locator } from '../analysis/naming/names.ts';
import type { Choices } from '../sources/exchange.ts';
import type { FormField } from '../sources/model.ts';
import type { TabCapture } from '../store/tabs.ts';

export interface FrameReport {
  type: 'frame';
  documentKey: string;
  reason: 'load' | 'change' | 'restore';
  url: string;
  time: number;
  /** When the navigation to this document began. */
  startedAt: number;
  httpStatus?: number;
  choices: Choices;
  pageChars: number;
  /** Each form's hidden fields that may hold state. */
  forms: FormField[][];
}

export interface SubmitReport {
  type: 'submit';
  time: number;
  action: string;
  isMultipart: boolean;
  fields: FormField[];
  choices: Choices;
}

export type ContentToBackground =
  FrameReport | SubmitReport | { type: 'leaving' | 'trace'; documentKey: string };

export type BackgroundToContent =
  | { type: 'roll-call' }
  | { type: 'markup'; offset: number }
  | { type: 'outline'; locator?: Locator };

/** Each request of a view with its arguments and answer. The first argument is always the tab. */
export interface ViewRequests {
  readTab(tabId: number): Promise<TabCapture>;
  /** Asks the tab's frames to look again, and forgets those that are gone. */
  refreshTab(tabId: number): Promise<void>;
  clearTimeline(tabId: number): Promise<void>;
  preserveLog(tabId: number, preserves: boolean): Promise<void>;
  askFrame(tabId: number, frameId: number, message: BackgroundToContent): Promise<unknown>;
}

export interface ViewToBackground<Name extends keyof ViewRequests = keyof ViewRequests> {
  request: Name;
  args: Parameters<ViewRequests[Name]>;
}

export interface BackgroundToView {
  type: 'tab-changed';
  tabId: number;
}
