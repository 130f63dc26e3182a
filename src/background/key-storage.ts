// Where keys are held: in memory only, and out of reach of content scripts.
import { openDB } from 'idb';
import browser from 'webextension-polyfill';
import type { Secret } from '../protection/secret.ts';

interface KeyStorage {
  write(origin: string, secret: Secret | null): Promise<unknown>;
  readAll(): Promise<[origin: string, secret: Secret][]>;
}

const PREFIX = 'key ';

const inSessionStorage: KeyStorage = {
  write: (origin, secret) =>
    secret
      ? browser.storage.session.set({ [PREFIX + origin]: secret })
      : browser.storage.session.remove(PREFIX + origin),
  readAll: async () =>
    Object.entries(await browser.storage.session.get(null))
      .filter(([name]) => name.startsWith(PREFIX))
      .map(([name, secret]) => [name.slice(PREFIX.length), secret as Secret]),
};

/** Session storage outlasts the private windows. Their IndexedDB is in memory, and ends with them. */
function inPrivateDatabase(): KeyStorage {
  const opened = openDB('keys', 1, { upgrade: (db) => void db.createObjectStore('keys') });
  return {
    write: (origin, secret) =>
      opened.then(async (db) =>
        secret ? db.put('keys', [origin, secret], origin) : db.delete('keys', origin),
      ),
    readAll: async () => (await opened).getAll('keys'),
  };
}

export const keyStorage = browser.extension.inIncognitoContext
  ? inPrivateDatabase()
  : inSessionStorage;
