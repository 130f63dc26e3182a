import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { StateSummary } from '../inspection/summary.ts';
import type { Choices, Exchange } from '../model/exchange.ts';
import type { StateRef } from '../model/state.ts';

/** What a frame holds now. */
export interface FrameRecord {
  tabId: number;
  frameId: number;
  /** Tells this document from the next one in the same frame. */
  documentId: string;
  url: string;
  /** Each form's states, its main one first. */
  forms: StateRef[][];
  /** Each form's main state as the server last gave it, whatever scripts have done since. */
  served: StateRef[];
  choices: Choices;
  seenAt: number;
}

export interface ExchangeRecord extends Exchange<StateRef> {
  id: number;
  tabId: number;
  frameId: number;
  requestId?: string;
  /** Which of the frame's forms posted. */
  form?: number;
  isUpload?: boolean;
  /** For a frame's post: the page around the frame. */
  topPage?: string;
}

export interface TabRecord {
  tabId: number;
  preservesLog: boolean;
  /** How many the caps have pushed out. */
  droppedExchanges: number;
  /** The document id of the trace.axd page that the tab shows. */
  tracePage?: string;
  /** What the last pages weighed when they were loaded, the latest first. */
  loads?: PageLoad[];
}

export interface PageLoad {
  url: string;
  chars: number;
  /** What it weighed before its weight last changed. */
  earlierChars?: number;
}

export interface StoredTexts {
  text: string;
  eventValidation?: string;
}

export interface KeptNames {
  /** Pages with equal states share an id. */
  page: string;
  /** They came from another state of the page. */
  isBorrowed: boolean;
  json: string;
}

/** A large state's first answer, worked out before any view asked for it. */
export interface PreparedAnswer {
  /** The same state in another document may have other buttons around it, and so another risk. */
  documentId: string;
  summary: StateSummary;
  /** The names and findings as JSON, which only a worker reads. */
  analysis: Blob;
}

export interface TextSize {
  id: string;
  tabId: number;
  bytes: number;
}

interface Schema extends DBSchema {
  frames: { key: [number, number]; value: FrameRecord };
  exchanges: { key: number; value: ExchangeRecord; indexes: { tab: number; request: string } };
  tabs: { key: number; value: TabRecord };
  texts: { key: string; value: StoredTexts };
  /** By state: the JSON of its names, once a view has worked them out. */
  names: { key: string; value: KeptNames };
  answers: { key: string; value: PreparedAnswer };
  /** Apart from the texts, so that they can be counted without being read. */
  sizes: { key: string; value: TextSize; indexes: { tab: number } };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

/** Captures last one browser run, so a new version starts empty and needs no migration. */
export function database(): Promise<IDBPDatabase<Schema>> {
  return (opened ??= openDB<Schema>('captures', 3, {
    upgrade(db) {
      for (const name of [...db.objectStoreNames]) db.deleteObjectStore(name);
      db.createObjectStore('frames', { keyPath: ['tabId', 'frameId'] });
      const exchanges = db.createObjectStore('exchanges', { keyPath: 'id', autoIncrement: true });
      exchanges.createIndex('tab', 'tabId');
      exchanges.createIndex('request', 'requestId');
      db.createObjectStore('tabs', { keyPath: 'tabId' });
      db.createObjectStore('texts');
      db.createObjectStore('names');
      db.createObjectStore('answers');
      db.createObjectStore('sizes', { keyPath: 'id' }).createIndex('tab', 'tabId');
    },
    terminated: () => (opened = undefined),
  }));
}

export async function clearDatabase(): Promise<void> {
  const db = await database();
  await Promise.all([...db.objectStoreNames].map((name) => db.clear(name)));
}
