import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { whenAnswered } from './view-error.ts';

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
  // A plain effect would wait for a paint, which adds a frame to each step.
  useLayoutEffect(() => {
    const askNext = (): void => {
      const question = asking.next;
      asking.next = undefined;
      const call = question?.();
      asking.isBusy = call !== undefined;
      if (call) whenAnswered(call.finally(askNext), setAnswer);
      else if (question) setAnswer(undefined);
    };
    asking.next = ask;
    if (!asking.isBusy) askNext();
  }, inputs);
  return answer;
}
