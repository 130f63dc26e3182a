import browser from 'webextension-polyfill';
import type { Locator } from '../model/name.ts';
import type { TabCapture } from '../store/tabs.ts';
import type { BackgroundToView } from './messages.ts';
import { askBackground, isOwnPage } from './requests.ts';

/** A view's line to one browser tab. It holds no port, so a restart of the background is harmless. */
export class LiveTab {
  constructor(readonly id: number) {}

  /** Calls back now and after every change. A burst of changes is read once. */
  watch(onCapture: (capture: TabCapture) => void): void {
    let isReading = false;
    let isStale = false;
    const read = async (): Promise<void> => {
      isStale = true;
      if (isReading) return;
      isReading = true;
      try {
        while (isStale) {
          isStale = false;
          onCapture(await askBackground('readTab', this.id));
        }
      } finally {
        isReading = false;
      }
    };
    browser.runtime.onMessage.addListener(
      (message: unknown, sender: browser.Runtime.MessageSender) => {
        const { type, tabId } = message as BackgroundToView;
        if (!isOwnPage(sender)) return undefined;
        if (type === 'access-changed' || (type === 'tab-changed' && tabId === this.id)) void read();
        return type === 'is-watched' && tabId === this.id ? Promise.resolve(true) : undefined;
      },
    );
    void read().then(() => askBackground('refreshTab', this.id));
  }

  /** It must follow a click, and a DevTools panel cannot do it. */
  askForAccess(origins: string[]): Promise<boolean> {
    return browser.permissions.request({ origins });
  }

  reload(): Promise<void> {
    return askBackground('reloadTab', this.id);
  }

  clearTimeline(): Promise<void> {
    return askBackground('clearTimeline', this.id);
  }

  preserveLog(preserves: boolean): Promise<void> {
    return askBackground('preserveLog', this.id, preserves);
  }

  ownMessageOf(rowId: number): Promise<string | undefined> {
    return askBackground('ownMessageOf', this.id, rowId);
  }

  /** The frame's document as it is now. It is never stored. */
  async markup(frameId: number): Promise<Blob | undefined> {
    const slices: Blob[] = [];
    for (let offset = 0; ;) {
      const slice = await askBackground('askFrame', this.id, frameId, { type: 'markup', offset });
      if (typeof slice !== 'string') return undefined;
      if (slice === '') return new Blob(slices);
      slices.push(new Blob([slice]));
      offset += slice.length;
    }
  }

  async highlight(frameId: number, locator: Locator | undefined): Promise<void> {
    await askBackground('askFrame', this.id, frameId, { type: 'highlight', locator });
  }
}
