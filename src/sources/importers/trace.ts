import { scanMarkup } from '../../lib/markup.ts';
import type { FormField } from '../../model/field.ts';
import type { TracedControl } from '../../model/trace.ts';

// ASP.NET's trace output, at the end of a page or from trace.axd. Its headings are in the
// server's language, so each table is known by its rows.

export interface Trace {
  root: TracedControl;
  /** The fields that the traced request posted. */
  form: FormField[];
}

/** The first row of the Control Tree is the page's: by its UniqueID, or if it has an ID by its class. */
const PAGE_ROW_MARKS = ['>__Page<', '<td>ASP.'];
const SPACES_PER_LEVEL = 4;

export function readTrace(html: string): Trace | undefined {
  const mark = PAGE_ROW_MARKS.map((each) => html.indexOf(each)).find((at) => at >= 0);
  if (mark === undefined) return undefined;
  const [controlRows = [], ...tables] = readTables(
    html.slice(Math.max(0, html.lastIndexOf('<tr', mark), html.lastIndexOf('<TR', mark))),
  );
  const root = controlTree(controlRows);
  const form = tables.find((rows) =>
    rows.some((cells) => cells.length === 2 && /^\s*__[A-Z]/.test(cells[0])),
  );
  return (
    root && {
      root,
      form: form?.map(([name, value = '']) => ({ name: name.trim(), value: value.trim() })) ?? [],
    }
  );
}

function controlTree(rows: string[][]): TracedControl | undefined {
  const path: TracedControl[] = [];
  const isCount = (text = ''): boolean => /^\s*\d+\s*$/.test(text);
  if (!/^\s*[\p{L}_][\p{L}\w.+]*\s*$/u.test(rows[0]?.[1] ?? '') || !isCount(rows[0][2]))
    return undefined;
  for (const [name, typeName, , stateSize] of rows) {
    const depth = Math.round((name.match(/\u00a0/g)?.length ?? 0) / SPACES_PER_LEVEL);
    if (typeName === undefined || depth > path.length || (depth === 0 && path.length > 0)) continue;
    const control: TracedControl = {
      uniqueId: name.trim(),
      typeName: typeName.trim(),
      stateChars: isCount(stateSize) ? Number(stateSize) : undefined,
      children: [],
    };
    path[depth - 1]?.children.push(control);
    path.splice(depth, Infinity, control);
  }
  return path[0];
}

/** Each table's rows of data cells. */
function readTables(html: string): string[][][] {
  const tables: string[][][] = [[]];
  let cells: string[] = [];
  let isInCell = false;
  scanMarkup(html, {
    open(tag) {
      if (tag === 'td') isInCell = cells.push('') > 0;
    },
    close(tag) {
      if (tag === 'td') isInCell = false;
      if (tag === 'tr' && cells.length > 0) {
        tables.at(-1)!.push(cells);
        [cells, isInCell] = [[], false];
      }
      if (tag === 'table') tables.push([]);
    },
    text(text) {
      if (isInCell) cells[cells.length - 1] += text;
    },
  });
  return tables;
}
