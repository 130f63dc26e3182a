export interface ViewToWorker {
  call: number;
  method: string;
  args: unknown[];
}

export type WorkerToView =
  | { type: 'started'; lock: string }
  | { type: 'result'; call: number; result: unknown }
  | { type: 'not-open'; call: number }
  | { type: 'error'; call: number; message: string };
