import { NotOpen } from './inspection-views.ts';
import type { ViewToWorker, WorkerToView } from './protocol.ts';

import { api } from './api.ts';

const methods = api as Record<string, (...args: never[]) => unknown>;

export async function answer({ call, method, args }: ViewToWorker): Promise<WorkerToView> {
  try {
    return { type: 'result', call, result: await methods[method](...(args as never[])) };
  } catch (error) {
    if (error instanceof NotOpen) return { type: 'not-open', call };
    return { type: 'error', call, message: error instanceof Error ? error.message : String(error) };
  }
}
