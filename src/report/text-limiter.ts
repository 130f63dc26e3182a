const WHOLE_TEXT_CHARS = 200_000_000;
const CUT_TEXT_CHARS = 100;

/** A few bytes of state can repeat a long text without end. Past a total, long texts are cut. */
export function textLimiter(): (value: unknown) => unknown {
  let chars = 0;
  return (value) => {
    const isCut =
      typeof value === 'string' &&
      value.length > CUT_TEXT_CHARS &&
      (chars += value.length) > WHOLE_TEXT_CHARS;
    return isCut ? `${value.slice(0, CUT_TEXT_CHARS)}…` : value;
  };
}
