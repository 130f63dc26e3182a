// ASP.NET's trace output, at the end of a page or from trace.axd.
import { scanMarkup } from '../../lib/markup.ts';
import type { FormField } from '../../model/field.ts';
import type { TracedControl } from '../../model/trace.ts';

export interface Trace {
  root: TracedControl;
  /** The fields that the traced request posted. */
  form: FormField[];
}

const HEADING = /<h3><b>Control Tree<\/b>/i;
const SPACES_PER_LEVEL = 4;

export function readTrace(html: string): Trace | undefined {
  const start = html.search(HEADING);
  if (start < 0) return undefined;
  const path: TracedControl[] = [];
  const form: FormField[] = [];
  let section = '';
  let cells: string[] = [];
  let target: 'heading' | 'cell' | undefined;
  const endRow = (): void => {
    const [name, value, , stateSize] = cells;
    cells = [];
    if (value === undefined) return;
    if (section === 'Form Collection') form.push({ name: name.trim(), value: value.trim() });
    const depth = Math.round((name.match(/\u00a0/g)?.length ?? 0) / SPACES_PER_LEVEL);
    if (section !== 'Control Tree' || depth > path.length || (depth === 0 && path.length > 0))
      return;
    const control: TracedControl = {
      uniqueId: name.trim(),
      typeName: value.trim(),
      stateChars: /^\s*\d+\s*$/.test(stateSize) ? Number(stateSize) : undefined,
      children: [],
    };
    path[depth - 1]?.children.push(control);
    path.splice(depth, Infinity, control);
  };
  scanMarkup(html.slice(start), {
    open(tag) {
      if (tag === 'h3') [section, target] = ['', 'heading'];
      if (tag === 'td') [cells[cells.length], target] = ['', 'cell'];
    },
    close(tag) {
      if (tag === 'h3' || tag === 'td') target = undefined;
      if (tag === 'tr') endRow();
    },
    text(text) {
      if (target === 'heading') section = (section + text).trim();
      if (target === 'cell' && cells.length > 0) cells[cells.length - 1] += text;
    },
  });
  return path.length > 0 ? { root: path[0], form } : undefined;
}
