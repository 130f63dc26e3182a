import browser from 'webextension-polyfill';
import type { Secret } from '../protection/secret.ts';
import { keyStorage } from './key-storage.ts';

/** Visual Studio's template uses this cookie's value as the ViewStateUserKey. */
const USER_KEY_COOKIE = '__AntiXsrfToken';

/** By origin. The cookie is read each time, only where there is a key, and is never stored. */
export async function readKeys(): Promise<Record<string, Secret>> {
  const keys: Record<string, Secret> = {};
  for (const [origin, secret] of await keyStorage.readAll()) {
    const cookies = await browser.cookies.getAll({ name: USER_KEY_COOKIE }).catch(() => []);
    const ofOrigin = cookies.filter(({ domain }) =>
      `.${new URL(origin).hostname}`.endsWith(domain.startsWith('.') ? domain : `.${domain}`),
    );
    keys[origin] = {
      ...secret,
      cookieUserKeys: ofOrigin.map(({ value }) => value),
    };
  }
  return keys;
}
