// The projects that the user has opened. They outlast the browser, and hold no source text and no key.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { ProjectProblem } from '../project/problems.ts';
import type { ProjectIndex } from '../project/project-index.ts';
import { fromStored, toStored, type StoredIndex } from './stored-index.ts';

export interface ProjectRecord {
  /** An origin, or `ANY_FILE`. */
  site: string;
  name: string;
  /** Changes whenever the index does. */
  revision: string;
  pageCount: number;
  /** Absent until its files have been checked. */
  problems?: ProjectProblem[];
  handle?: FileSystemDirectoryHandle;
  /** Where the folder lies on the user's machine, as they typed it. */
  fullPath?: string;
}

/** Stands for the site where a project is opened for files that name none. */
export const ANY_FILE = 'files';

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectRecord };
  /** Apart, so that a view can list the projects without loading these. */
  indexes: { key: string; value: StoredIndex };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

function projectDatabase(): Promise<IDBPDatabase<Schema>> {
  return (opened ??= openDB<Schema>('projects', 1, {
    upgrade(db) {
      db.createObjectStore('projects', { keyPath: 'site' });
      db.createObjectStore('indexes');
    },
    // The background lives long, and must not keep the database from being upgraded or deleted.
    blocking(_version, _wanted, { target }) {
      (target as IDBDatabase).close();
      opened = undefined;
    },
    terminated: () => (opened = undefined),
  }));
}

export async function readProjects(): Promise<ProjectRecord[]> {
  return (await projectDatabase()).getAll('projects');
}

/** Only a worker can use it. */
export async function readIndex(site: string, needsAll = false): Promise<ProjectIndex | undefined> {
  const stored = await (await projectDatabase()).get('indexes', site);
  return stored && fromStored(stored, needsAll);
}

export async function writeProject(record: ProjectRecord, index: ProjectIndex): Promise<void> {
  const transaction = (await projectDatabase()).transaction(['projects', 'indexes'], 'readwrite');
  await Promise.all([
    transaction.objectStore('projects').put(record),
    transaction.objectStore('indexes').put(toStored(index), record.site),
    transaction.done,
  ]);
}

/** It does nothing to a project that another view has forgotten meanwhile. */
export async function updateProject(site: string, change: Partial<ProjectRecord>): Promise<void> {
  const { store, done } = (await projectDatabase()).transaction('projects', 'readwrite');
  const record = await store.get(site);
  await Promise.all([record && store.put({ ...record, ...change }), done]);
}

export async function dropProject(site: string): Promise<void> {
  const transaction = (await projectDatabase()).transaction(['projects', 'indexes'], 'readwrite');
  await Promise.all([
    transaction.objectStore('projects').delete(site),
    transaction.objectStore('indexes').delete(site),
    transaction.done,
  ]);
}
