import { ControlTable, NO_CONTROL } from '../../controls/control-table.ts';
import type { DecodedState } from '../../controls/decoded-state.ts';
import { countBelow } from '../../lib/sorted.ts';
import type { FoundState } from '../../model/state.ts';
import { TRACE_ID } from '../evidence/page/page.ts';
import { longRepeaters, type StateRows } from './state-rows.ts';
import { type PageRows, longTables, withoutRows, longTemplates } from './page-rows.ts';

// A long repeater's rows come from one template, so a few of them tell its name and its risk. The others
// are left out of both the state and the page, and then take after the rows that they are like.

export interface Sample {
  state: DecodedState;
  html?: string;
  /** For each control of the whole state, the sample's control that it is, or takes after. */
  standIns: Uint32Array;
  /** For each control of the sample, which it is in the whole state. */
  originals: number[];
  /** The repeaters that have no table, and so are named by their items, as controls of the sample. */
  templates: number[];
}

const LEAST_ROWS = 200;
const FIRST_ROWS = 12;
const LAST_ROWS = 5;
/** Hidden headers, footers and pagers make a row's number in the page differ from its index by this much. */
const SHIFT = 3;
/** A sample with more than this share of the controls saves too little. */
const MOST = 0.5;

/** Undefined if the state has no long repeater whose rows are found in the page. */
export function takeSample(
  { html: page, text, trace, names }: FoundState,
  state: DecodedState,
): Sample | undefined {
  const { controls } = state;
  // A trace and a report's names go by the numbers of all controls.
  if (!controls || trace || names) return undefined;
  const all = longRepeaters(controls, LEAST_ROWS);
  if (all.length === 0 || page?.includes(TRACE_ID)) return undefined;
  const html = page && withoutText(page, text);
  const keyOf = (row: number): number => Number(controls.key(row));
  const fits = ({ rows }: StateRows, { starts }: PageRows): boolean =>
    Math.abs(keyOf(rows.at(-1)!) + 1 - starts.length) <= SHIFT;
  const [repeaters, runs]: [StateRows[], PageRows[]] = [html ? [] : all, []];
  for (const findRuns of html ? [longTables, longTemplates] : []) {
    const own = all.filter(({ rendersTable }) => rendersTable === (findRuns === longTables));
    const inPage = own.length > 0 ? findRuns(html!, LEAST_ROWS - SHIFT) : [];
    const free = inPage.filter((run) => !runs.some((other) => overlap(run, other)));
    repeaters.push(...own.filter((each) => free.some((run) => fits(each, run))));
    runs.push(...free.filter((run) => own.some((each) => fits(each, run))));
  }
  repeaters.sort((first, second) => first.repeater - second.repeater);
  runs.sort((first, second) => first.starts[0] - second.starts[0]);

  const kept = new Set(Array.from({ length: FIRST_ROWS }, (_, row) => row));
  const keep = (row: number, reach = SHIFT): void => {
    for (let near = row - reach; near <= row + reach; near++) kept.add(near);
  };
  for (const { unusual } of runs) for (const row of unusual) keep(row);
  for (const { rows, models } of repeaters) {
    keep(keyOf(rows.at(-1)!), LAST_ROWS);
    rows.forEach((row, at) => models[at] === row && keep(keyOf(row)));
  }

  const standIns = new Uint32Array(controls.count);
  const originals: number[] = [];
  let next = 0;
  const takeUpTo = (end: number): void => {
    for (; next < end; next++) standIns[next] = originals.push(next) - 1;
  };
  for (const { rows, models } of repeaters)
    rows.forEach((row, at) => {
      if (models[at] === row || kept.has(keyOf(row))) return;
      takeUpTo(row);
      for (; next < controls.ends[row]; next++) standIns[next] = standIns[models[at] + next - row];
    });
  takeUpTo(controls.count);
  if (originals.length > controls.count * MOST) return undefined;
  return {
    state: {
      ...state,
      controls: subset(controls, originals, standIns),
      controlCount: originals.length,
    },
    html: html && withoutRows(html, runs, (row) => kept.has(row)),
    standIns,
    originals,
    templates: repeaters
      .filter(({ rendersTable }) => !rendersTable)
      .map(({ repeater }) => standIns[repeater]),
  };
}

/** The state is most of its page, and every search of the page would read it. */
function withoutText(page: string, text: string): string {
  const start = page.indexOf(text.slice(0, 100));
  return start >= 0 && page.slice(start, start + text.length) === text
    ? page.slice(0, start) + page.slice(start + text.length)
    : page;
}

function overlap({ starts: one }: PageRows, { starts: other }: PageRows): boolean {
  return one[0] <= other.at(-1)! && other[0] <= one.at(-1)!;
}

function subset(controls: ControlTable, originals: number[], standIns: Uint32Array): ControlTable {
  const pick = (column: Uint32Array): Uint32Array =>
    Uint32Array.from(originals, (each) => column[each]);
  return new ControlTable(controls.tree, {
    nodes: pick(controls.nodes),
    keyNodes: pick(controls.keyNodes),
    ownBytes: pick(controls.ownBytes),
    parents: Int32Array.from(originals, (each) => standIns[controls.parents[each]] ?? NO_CONTROL),
    ends: pick(controls.ends).map((end) => countBelow(originals, end)),
  });
}
