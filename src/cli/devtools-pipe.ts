import type { Readable, Writable } from 'node:stream';

/** Sends one command of the DevTools protocol. The answer is undefined if it failed. */
export type Send = <Result>(
  method: string,
  params?: object,
  sessionId?: string,
) => Promise<Result | undefined>;

export function connectPipe(commands: Writable, replies: Readable): Send {
  const waiting = new Map<number, (result: never) => void>();
  let unfinished = '';
  // The pipes break when the user closes the browser.
  for (const pipe of [commands, replies]) pipe.on('error', () => undefined);
  replies.setEncoding('utf8').on('data', (chunk: string) => {
    const messages = (unfinished + chunk).split('\0');
    unfinished = messages.pop()!;
    for (const message of messages) {
      const { id, result } = JSON.parse(message) as { id: number; result: never };
      waiting.get(id)?.(result);
    }
  });
  return (method, params, sessionId) =>
    new Promise((resolve) => {
      const id = waiting.size + 1;
      waiting.set(id, resolve);
      commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });
}
