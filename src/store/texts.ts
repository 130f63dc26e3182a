import { encodeUtf8, toHex } from '../lib/bytes.ts';
import { stateRef, type FoundState, type StateRef } from '../model/state.ts';
import { database, type KeptNames, type PreparedAnswer, type StoredTexts } from './database.ts';

/** A text is named by its content, so the state that a postback sends back is kept only once. */
export async function keepState(tabId: number, found: FoundState): Promise<StateRef> {
  const { text, eventValidation = '' } = found;
  const digest = await crypto.subtle.digest(
    'SHA-256',
    encodeUtf8(`${found.chars} ${eventValidation} ${text}`),
  );
  const id = `${tabId}:${toHex(new Uint8Array(digest, 0, 16))}`;
  const transaction = (await database()).transaction(['texts', 'sizes'], 'readwrite');
  const sizes = transaction.objectStore('sizes');
  const isNew = (await sizes.getKey(id)) === undefined;
  await Promise.all([
    isNew &&
      transaction.objectStore('texts').put({ text, eventValidation: found.eventValidation }, id),
    sizes.put({ id, tabId, bytes: text.length + eventValidation.length }),
    transaction.done,
  ]);
  return stateRef(found, id);
}

export async function readTexts(id: string): Promise<StoredTexts | undefined> {
  return (await database()).get('texts', id);
}

/** What is worked out from a state is counted under the state's id with one of these before it. */
const DERIVED_PREFIX = /^(names|answer) /;

/** They go when their state does. Borrowed names never replace a state's own. */
export async function keepNames(id: string, names: KeptNames): Promise<void> {
  const transaction = (await database()).transaction(['names', 'sizes'], 'readwrite');
  const [sizes, store] = [transaction.objectStore('sizes'), transaction.objectStore('names')];
  const state = await sizes.get(id);
  if (state && !(names.isBorrowed && (await store.get(id))?.isBorrowed === false))
    await Promise.all([
      store.put(names, id),
      sizes.put({ ...state, id: `names ${id}`, bytes: names.json.length }),
    ]);
  await transaction.done;
}

export async function readNames(id: string): Promise<KeptNames | undefined> {
  return (await database()).get('names', id);
}

/** It goes when its state does. */
export async function keepPrepared(id: string, answer: PreparedAnswer): Promise<void> {
  const transaction = (await database()).transaction(['answers', 'sizes'], 'readwrite');
  const sizes = transaction.objectStore('sizes');
  const state = await sizes.get(id);
  if (state)
    await Promise.all([
      transaction.objectStore('answers').put(answer, id),
      sizes.put({ ...state, id: `answer ${id}`, bytes: answer.analysis.size }),
    ]);
  await transaction.done;
}

export async function readPrepared(
  id: string,
  documentId: string,
): Promise<PreparedAnswer | undefined> {
  const answer = await (await database()).get('answers', id);
  return answer?.documentId === documentId ? answer : undefined;
}

export async function dropTextsExcept(tabId: number, kept: ReadonlySet<string>): Promise<void> {
  const transaction = (await database()).transaction(
    ['texts', 'names', 'answers', 'sizes'],
    'readwrite',
  );
  const sizes = transaction.objectStore('sizes');
  const unused = (await sizes.index('tab').getAllKeys(tabId)).filter(
    (id) => !kept.has(id.replace(DERIVED_PREFIX, '')),
  );
  await Promise.all([
    ...unused.flatMap((id) => [
      sizes.delete(id),
      transaction.objectStore('texts').delete(id),
      transaction.objectStore('names').delete(id),
      transaction.objectStore('answers').delete(id),
    ]),
    transaction.done,
  ]);
}
