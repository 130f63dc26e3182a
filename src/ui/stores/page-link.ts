import { createContext } from 'preact';
import type { Locator } from '../../model/name.ts';

/** DevTools' Elements panel. Only the panel has it. */
export interface ElementsPanel {
  reveal(locator: Locator, frameUrl: string | undefined): void;
  /** Calls back with the picked element and its ancestors, innermost first. Returns how to stop. */
  onPick(frameUrl: string | undefined, listener: (elements: Locator[]) => void): () => void;
}

/** The way from a view to the live page whose state it shows. */
export interface PageLink {
  highlight(locator: Locator | undefined): void;
  reveal?(locator: Locator): void;
  onPick?(listener: (elements: Locator[]) => void): () => void;
}

export const PageLinkContext = createContext<PageLink | undefined>(undefined);
