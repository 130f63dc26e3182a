// Finds the rows of a page's long tables without building its elements.

export interface TableRows {
  /** Where each of its own rows starts. */
  starts: number[];
  /** The rows whose fields and postback links are unlike those of every row before them. */
  unusual: number[];
}

interface OpenTable extends TableRows {
  posting: string;
  seen: Set<string>;
}

const MARK =
  /<(\/?table|tr)[\s>]|\s(?:name|type)\s?=\s?["']?[\w$:]{1,400}|(?:PostBack|DoCallback)\w{0,20}\([^)>]{0,300}/gi;

/** The outermost tables with at least so many rows, in order. */
export function longTables(html: string, leastRows: number): TableRows[] {
  const found: TableRows[] = [];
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

/** The page without the rows of those tables that `keeps` refuses. A table's last row always stays. */
export function withoutRows(
  html: string,
  tables: readonly TableRows[],
  keeps: (row: number) => boolean,
): string {
  const pieces: string[] = [];
  let from = 0;
  for (const { starts } of tables)
    for (let row = 0; row + 1 < starts.length; row++) {
      if (keeps(row)) continue;
      if (starts[row] > from) pieces.push(html.slice(from, starts[row]));
      from = starts[row + 1];
    }
  return pieces.join('') + html.slice(from);
}
