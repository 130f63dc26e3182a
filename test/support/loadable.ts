import { api } from '../../src/worker/api.ts';

/** The first state of a file with this content, as a view hands it to the worker. */
export async function loadable(content) {
  const file = { id: crypto.randomUUID(), name: 'page.html', blob: new Blob([content]) };
  return { file, ref: (await api.listFile(file)).refs[0] };
}
