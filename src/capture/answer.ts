const HISTORY_LENGTH = 20;

/** The sizes up to a postback's answer, given the state that the postback came from. */
export function historyAfter(
  before: { chars: number; history?: number[] } | undefined,
  chars: number,
): number[] | undefined {
  return before && [...(before.history ?? [before.chars]), chars].slice(-HISTORY_LENGTH);
}
