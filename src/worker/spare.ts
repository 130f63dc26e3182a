let spare: Worker | undefined;

const newWorker = (): Worker =>
  new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** A worker takes as long to load as the view does, so an entry point starts one before the view. */
export function startSpareWorker(): void {
  spare = newWorker();
}

export function takeWorker(): Worker {
  const worker = spare ?? newWorker();
  spare = undefined;
  return worker;
}
