const CUT_TEXT_CHARS = 100;
const TEXTS_SHARE = 0.5;
/** The rest is for closing what is open, and for `sources`. */
const ITEMS_SHARE = 0.9;

/**
 * A few bytes of state can repeat a text, or an empty slot, without end. So a report may be
 * `minChars` long, or `charsPerChar` times its states. A real one is about 25 times as long.
 */
export class ReportBudget {
  private spent = 0;
  private stateChars = 0;
  /** How often something was cut or left out. */
  cuts = 0;

  constructor(
    private readonly minChars = 200_000_000,
    private readonly charsPerChar = 80,
  ) {}

  private get limit(): number {
    return Math.max(this.minChars, this.stateChars * this.charsPerChar);
  }

  addState(chars: number): void {
    this.stateChars += chars;
  }

  spend(json: string): string {
    this.spent += json.length;
    return json;
  }

  /** Whether more items may follow, after `pendingChars` that are not spent yet. */
  hasRoom(pendingChars = 0): boolean {
    if (this.spent + pendingChars < this.limit * ITEMS_SHARE) return true;
    this.cuts++;
    return false;
  }

  /** A long text is cut once half of the budget is gone. */
  fitText<Value>(value: Value): Value | string {
    if (typeof value !== 'string' || value.length <= CUT_TEXT_CHARS) return value;
    const room = this.limit * TEXTS_SHARE - this.spent;
    // An escaped character takes six.
    if (value.length * 6 < room || (value.length < room && jsonLength(value) < room)) return value;
    this.cuts++;
    return `${value.slice(0, CUT_TEXT_CHARS)}…`;
  }

  /** As many items as there is room for, each as `describe` gives it. */
  fitList<Item>(items: readonly Item[], describe: (item: Item) => object): object[] {
    const described: object[] = [];
    for (let chars = 0; described.length < items.length && this.hasRoom(chars);) {
      described.push(describe(items[described.length]));
      chars += JSON.stringify(described.at(-1)).length;
    }
    return described;
  }
}

/** In slices, as the escaped text may be too long to be one string. */
function jsonLength(text: string): number {
  const slice = 1 << 20;
  let length = 0;
  for (let at = 0; at < text.length; at += slice)
    length += JSON.stringify(text.slice(at, at + slice)).length;
  return length;
}
