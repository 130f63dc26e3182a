import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { StateRef } from '../sources/model.ts';

/** What a frame holds now. */
export interface FrameRecord {
  tabId: number;
  frameId: number;
  /** Tells this document from the next one in the same frame. */
  documentKey: string;
  url: string;
  /** Each form's states, its main one first. */
  forms: StateRef[][];
}

export interface StateText {
  text: string;
  eventValidation?: string;
}

export interface TextSize {
  id: string;
  tabId: number;
  bytes: number;
  usedAt: number;
}

interface Schema extends DBSchema {
  frames: { key: [number, number]; value: FrameRecord };
  texts: { key: string; value: StateText };
  /** Apart from the texts, so that they can be counted without being read. */
  sizes: { key: string; value: TextSize; indexes: { tab: number } };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

/** Captures last one browser run, so a new version starts empty and needs no migration. */
export function database(): Promise<IDBPDatabase<Schema>> {
  return (opened ??= openDB<Schema>('captures', 1, {
    upgrade(db) {
      for (const name of [...db.objectStoreNames]) db.deleteObjectStore(name);
      db.createObjectStore('frames', { keyPath: ['tabId', 'frameId'] });
      db.createObjectStore('texts');
      db.createObjectStore('sizes', { keyPath: 'id' }).createIndex('tab', 'tabId');
    },
    terminated: () => (opened = undefined),
  }));
}

export async function clearDatabase(): Promise<void> {
  const db = await database();
  await Promise.all([...db.objectStoreNames].map((name) => db.clear(name)));
}
