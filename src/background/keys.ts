// Session storage is memory only, and out of reach of content scripts.
import browser from 'webextension-polyfill';
import type { Secret } from '../analysis/unlock.ts';

/** Visual Studio's template uses this cookie's value as the ViewStateUserKey. */
const USER_KEY_COOKIE = '__AntiXsrfToken';
const PREFIX = browser.extension.inIncognitoContext ? 'private-key ' : 'key ';

export async function writeKey(origin: string, secret: Secret | null): Promise<void> {
  await (secret
    ? browser.storage.session.set({ [PREFIX + origin]: secret })
    : browser.storage.session.remove(PREFIX + origin));
}

/** By origin. The cookie is read each time, only where there is a key, and is never stored. */
export async function readKeys(): Promise<Record<string, Secret>> {
  const keys: Record<string, Secret> = {};
  for (const [name, secret] of Object.entries(await browser.storage.session.get(null)) as [
    string,
    Secret,
  ][]) {
    if (!name.startsWith(PREFIX)) continue;
    const origin = name.slice(PREFIX.length);
    const cookies = await browser.cookies.getAll({ name: USER_KEY_COOKIE }).catch(() => []);
    const ofOrigin = cookies.filter(({ domain }) =>
      `.${new URL(origin).hostname}`.endsWith(domain.startsWith('.') ? domain : `.${domain}`),
    );
    keys[origin] = {
      ...secret,
      userKeys: [...secret.userKeys, ...ofOrigin.map(({ value }) => value)],
    };
  }
  return keys;
}

/** Session storage can outlast the private windows, and their keys must not. */
export async function dropPrivateKeys(): Promise<void> {
  const names = Object.keys(await browser.storage.session.get(null));
  await browser.storage.session.remove(names.filter((name) => name.startsWith('private')));
}
