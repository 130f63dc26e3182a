import { orderRows } from '../dist/node/demo/orders.js';
import { demoPage, demoState } from '../dist/node/demo/page.js';

/** The demo's GridView page: 8 short text cells a row. */
export function gridWorkload(rowCount, { sameText = false, clicks = 0 } = {}) {
  const model = { clicks, region: 0, rowCount };
  const rows = sameText ? Array(rowCount).fill(Array(8).fill('same words')) : orderRows(rowCount);
  return { state: () => demoState(model, rows), page: () => demoPage(model, rows) };
}

/** 10 MB of state. The grid is hidden, as laying out 320,000 cells would take the cores from the extension. */
export const hugePage = () =>
  gridWorkload(40_000).page().replace('<div><table', '<div hidden><table');

/** The same tree as compact nested arrays. */
export function nestedJson(tree) {
  const plain = (node) =>
    tree.hasChildren(node) ? tree.children(node).map(plain) : (tree.value(node) ?? null);
  return JSON.stringify(plain(0));
}

export const median = (numbers) =>
  numbers.toSorted((first, second) => first - second)[numbers.length >> 1];

export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function show(what, figure, target, holds) {
  console.log(
    `${holds === undefined ? '    ' : holds ? 'ok  ' : 'MISS'} ${what}: ${figure}${target ? ` (target ${target})` : ''}`,
  );
}
