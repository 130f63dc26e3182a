// An UpdatePanel's response: a run of `length|type|id|content|`.

export interface DeltaRecord {
  type: string;
  id: string;
  content: string;
}

const HEAD = String.raw`(\d{1,9})\|(#|[a-zA-Z]{4,40})\|([^|]{0,500})\|`;
const KNOWN_TYPES =
  'hiddenField|updatePanel|error|pageRedirect|asyncPostBack\\w+|postBackControlIDs|\\w*[pP]anel\\w*IDs|formAction|pageTitle|script\\w+|focus|expando|dataItem\\w*|onSubmit|arrayDeclaration';

const STRAY_CHARS = 1_000_000;

export function isDelta(text: string): boolean {
  return new RegExp(`^\\d{1,9}\\|(#|${KNOWN_TYPES})\\|`).test(text.slice(0, 60));
}

/** Where the records start in a response that has other text before them, or -1. */
export function lateDeltaStart(text: string): number {
  const start = text
    .slice(0, STRAY_CHARS)
    .search(
      /1\|#\|\|4\||(?<!\d)\d{1,9}\|(updatePanel\|[\w$]{1,500}|hiddenField\|__\w+|error\|\d{3})\|/,
    );
  return start > 0 && /\|(asyncPostBackControlIDs|hiddenField|pageRedirect|error)\|/.test(text)
    ? start
    : -1;
}

/** Whether a response that starts like records has digits before the first, or text after the last. */
export function hasStrayText(text: string): boolean {
  if (/^\d+1\|#\|\|4\|/.test(text)) return true;
  const head = new RegExp(HEAD, 'y');
  let end = 0;
  for (let match = head.exec(text); match; match = head.exec(text)) {
    end = head.lastIndex += Number(match[1]) + 1;
    if (text[end - 1] !== '|') return false;
  }
  // A recording that was cut short can end inside a record's head.
  return !/^\s*$|^\d+(\||$)/.test(text.slice(end, end + 200));
}

/** Saving or pasting changes line ends and quotes, so a length that does not fit is not trusted. */
export function readDelta(text: string): DeltaRecord[] {
  const records: DeltaRecord[] = [];
  const head = new RegExp(HEAD, 'y');
  const nextKnown = new RegExp(`\\|\\s{0,4}(?=\\d{1,9}\\|(${KNOWN_TYPES})\\|)`, 'g');
  for (let match = head.exec(text); match; match = head.exec(text)) {
    const start = head.lastIndex;
    let end = start + Number(match[1]);
    let next = (head.lastIndex = end + 1);
    if (text[end] !== '|' || (next < text.length && !head.test(text))) {
      nextKnown.lastIndex = start;
      const resumed = nextKnown.exec(text);
      end = resumed?.index ?? text.length - Number(text.endsWith('|'));
      next = resumed ? nextKnown.lastIndex : text.length;
    }
    records.push({ type: match[2], id: match[3], content: text.slice(start, end) });
    head.lastIndex = next;
  }
  return records;
}
