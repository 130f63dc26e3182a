import type { DecodedState } from '../controls/decoded-state.ts';
import type { Change } from '../diff/states.ts';
import { ReportBudget } from './budget.ts';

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
  const budget = new ReportBudget();
  budget.addState(earlier.chars + later.chars);
  yield `{"format":"viewstate-lens-diff","version":1,"beforeChars":${earlier.chars},"afterChars":${later.chars},"changes":[`;
  for (const [at, each] of changes.entries()) {
    if (!budget.hasRoom()) break;
    const { change, key, before, after, bytes } = each;
    const json = JSON.stringify({
      path: changePath(each, earlier, later),
      change,
      key: budget.fitText(key),
      before: budget.fitText(before),
      after: budget.fitText(after),
      bytes,
    });
    yield budget.spend((at > 0 ? ',' : '') + json);
  }
  yield budget.cuts > 0 ? '],"isCut":true}\n' : ']}\n';
}
