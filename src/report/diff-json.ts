import type { DecodedState } from '../controls/decoded-state.ts';
import type { Change } from '../diff/states.ts';
import { textLimiter } from './text-limiter.ts';

function changePath(
  { control, isInEarlier }: Change,
  before: DecodedState,
  after: DecodedState,
): string {
  return control < 0 ? '' : (isInEarlier ? before : after).controls!.path(control);
}

/** The diff's JSON, in pieces to be written one after another. */
export function* diffJson(
  changes: readonly Change[],
  earlier: DecodedState,
  later: DecodedState,
): Generator<string> {
  const limit = textLimiter();
  yield `{"format":"viewstate-lens-diff","version":1,"beforeChars":${earlier.chars},"afterChars":${later.chars},"changes":[`;
  for (const [at, each] of changes.entries()) {
    const { change, key, before, after, bytes } = each;
    yield (
      (at > 0 ? ',' : '') +
      JSON.stringify({
        path: changePath(each, earlier, later),
        change,
        key,
        before: limit(before),
        after: limit(after),
        bytes,
      })
    );
  }
  yield ']}\n';
}
