import browser from 'webextension-polyfill';
import type { Secret } from '../protection/secret.ts';
import type { BackgroundToView } from './messages.ts';
import { askBackground, isOwnPage } from './requests.ts';

/** The keys that the user has given, by origin. The background holds them. */
export const keyVault = {
  read: (): Promise<Record<string, Secret>> => askBackground('readKeys'),
  write: (origin: string, secret: Secret | null): Promise<void> =>
    askBackground('writeKey', origin, secret),
  watch(onChange: () => void): void {
    browser.runtime.onMessage.addListener(
      (message: unknown, sender: browser.Runtime.MessageSender) => {
        if ((message as BackgroundToView).type === 'keys-changed' && isOwnPage(sender)) onChange();
      },
    );
  },
};
