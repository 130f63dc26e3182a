import { append } from '../../lib/lists.ts';

// Finds the rows of a page's long tables and templates without building its elements.

export interface PageRows {
  /** Where each of its own rows starts. */
  starts: number[];
  /** The rows whose fields and postback links are unlike those of every row before them. */
  unusual: number[];
}

interface OpenTable extends PageRows {
  posting: string;
  seen: Set<string>;
}

const POSTING =
  /\s(?:name|type)\s?=\s?["']?[\w$:]{1,400}|(?:PostBack|DoCallback)\w{0,20}\([^)>]{0,300}/gi;
const MARK = new RegExp(`<(/?table|tr)[\\s>]|${POSTING.source}`, 'gi');
/** An item's number stands at the end of an id, or in a generated ID before the control's own. */
const ITEM_ID = / id="(\w{1,400}?)(?:_\d+|_ctr?l\d+(_[a-z\d]{1,100}))"/gi;

/** The outermost tables with at least so many rows, in order. */
export function longTables(html: string, leastRows: number): PageRows[] {
  const found: PageRows[] = [];
  const open: OpenTable[] = [];
  const endRow = (table: OpenTable): void => {
    const posting = table.posting && table.posting.replace(/\d+/g, '');
    if (!table.seen.has(posting)) table.unusual.push(table.starts.length - 1);
    table.seen.add(posting);
    // A row of an outer table holds all that this one does.
    if (table.posting && open.length > 1 && table.starts.length < leastRows)
      open.at(-2)!.posting += table.posting;
    table.posting = '';
  };
  for (const { 0: mark, 1: tag, index } of html.matchAll(MARK)) {
    const table = open.at(-1);
    if (tag?.length === 'table'.length)
      open.push({ starts: [], unusual: [], posting: '', seen: new Set() });
    else if (!table) continue;
    else if (!tag) table.posting += mark;
    else {
      endRow(table);
      if (tag[0] !== '/') table.starts.push(index);
      else if (open.pop()!.starts.length >= leastRows) {
        while (found.length > 0 && found.at(-1)!.starts[0] > table.starts[0]) found.pop();
        found.push(table);
      }
    }
  }
  return found;
}

/**
 * The items of templates that repeat so many times, in order. Each is taken to start at its first
 * element with an id, so that taking one out leaves as many start tags as end tags.
 */
export function longTemplates(html: string, leastRows: number): PageRows[] {
  const byId = new Map<string, number[]>();
  for (const { 1: before, 2: after = '', index } of html.matchAll(ITEM_ID))
    append(byId, before + after, html.lastIndexOf('<', index));
  const found: PageRows[] = [];
  for (const starts of byId.values()) {
    if (starts.length < leastRows || starts[0] <= (found.at(-1)?.starts.at(-1) ?? -1)) continue;
    const seen = new Set<string | undefined>();
    const isUnusual = (row: number): boolean => {
      const posting = html
        .slice(starts[row], starts[row + 1])
        .match(POSTING)
        ?.join()
        .replace(/\d+/g, '');
      return !seen.has(posting) && seen.add(posting).size > 0;
    };
    found.push({ starts, unusual: [...starts.keys()].slice(0, -1).filter(isUnusual) });
  }
  return found;
}

/** The page without the rows that `keeps` refuses. The last of each run always stays. */
export function withoutRows(
  html: string,
  runs: readonly PageRows[],
  keeps: (row: number) => boolean,
): string {
  const pieces: string[] = [];
  let from = 0;
  for (const { starts } of runs)
    for (let row = 0; row + 1 < starts.length; row++) {
      if (keeps(row)) continue;
      if (starts[row] > from) pieces.push(html.slice(from, starts[row]));
      from = starts[row + 1];
    }
  return pieces.join('') + html.slice(from);
}
