import { signal } from '@preact/signals';
import { Cancelled } from '../../worker/client.ts';

/** Why a view's last failed request to the worker failed, until it is dismissed or another state opens. */
export const viewError = signal<string | undefined>();

export function whenAnswered<Answer>(
  call: Promise<Answer>,
  onAnswer: (answer: Answer) => void,
): void {
  call.then(onAnswer, (error: Error) => {
    if (!(error instanceof Cancelled)) viewError.value = error.message;
  });
}
