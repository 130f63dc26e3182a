import { useEffect, useRef, useState } from 'preact/hooks';
import { Cancelled } from '../worker/client.ts';

/** For a call whose failure needs no message: the view that made it is being replaced. */
export function quietly<Answer>(call: Promise<Answer>, onAnswer: (answer: Answer) => void): void {
  call.then(onAnswer, (error: unknown) => error instanceof Cancelled || console.warn(error));
}

/**
 * The latest answer to a question that changes with `inputs`. One question is under way at a time,
 * so fast scrolling does not pile up work in the worker.
 */
export function useAnswer<Answer>(
  ask: () => Promise<Answer> | undefined,
  inputs: unknown[],
): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const asking = useRef({ isBusy: false, next: undefined as typeof ask | undefined }).current;
  useEffect(() => {
    const askNext = (): void => {
      const question = asking.next;
      asking.next = undefined;
      const call = question?.();
      asking.isBusy = call !== undefined;
      if (call) quietly(call.finally(askNext), setAnswer);
      else if (question) setAnswer(undefined);
    };
    asking.next = ask;
    if (!asking.isBusy) askNext();
  }, inputs);
  return answer;
}
