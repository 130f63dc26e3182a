import { Kind } from '../codec/value.ts';
import { NO_CONTROL, type ControlTable } from '../controls/control-table.ts';
import { longestRising } from '../lib/sorted.ts';

// Pairs the rows of a grid or list across two states, where some have been inserted or removed.

export type Pairing = [old: number, now: number];

/** Undefined unless some row is found at another position. */
export function alignRows(
  olds: ControlTable,
  oldRows: number[],
  news: ControlTable,
  newRows: number[],
  isSame: (old: number, now: number) => boolean,
): Pairing[] | undefined {
  const [oldTexts, newTexts] = [
    oldRows.map((row) => textsOf(olds, row)),
    newRows.map((row) => textsOf(news, row)),
  ];
  const [oldOwners, newOwners] = [ownersOf(oldTexts), ownersOf(newTexts)];
  // A row is known by the texts that only it has. A row number or an index is outvoted.
  const partners = newTexts.map((texts) => {
    const votes = new Map<number, number>();
    for (const text of texts) {
      const owner = oldOwners.get(text) ?? SHARED;
      if (owner !== SHARED && newOwners.get(text) !== SHARED)
        votes.set(owner, (votes.get(owner) ?? 0) + text.length);
    }
    const [best] = [...votes].sort((first, second) => second[1] - first[1])[0] ?? [SHARED];
    const common =
      best === SHARED ? 0 : [...texts].filter((text) => oldTexts[best].has(text)).length;
    return common * 2 >= texts.size ? best : SHARED;
  });
  const anchors = longestRising(partners).map((now): Pairing => [partners[now], now]);
  if (anchors.every(([old, now]) => olds.key(oldRows[old]) === news.key(newRows[now])))
    return undefined;

  const pairs: Pairing[] = [];
  let [old, now] = [0, 0];
  for (const [nextOld, nextNew] of [...anchors, [oldRows.length, newRows.length]]) {
    const [gone, come] = [oldRows.slice(old, nextOld), newRows.slice(now, nextNew)];
    // A footer or a pager has moved too, and has no texts to be known by.
    while (gone.length > 0 && come.length > 0 && isSame(gone.at(-1)!, come.at(-1)!))
      pairs.push([gone.pop()!, come.pop()!]);
    for (let at = 0; at < Math.max(gone.length, come.length); at++)
      pairs.push([gone[at] ?? NO_CONTROL, come[at] ?? NO_CONTROL]);
    if (nextOld < oldRows.length) pairs.push([oldRows[nextOld], newRows[nextNew]]);
    [old, now] = [nextOld + 1, nextNew + 1];
  }
  return pairs;
}

const SHARED = -1;
const TEXT_CHARS = 200;

function textsOf({ tree, nodes }: ControlTable, row: number): Set<string> {
  const texts = new Set<string>();
  for (let node = nodes[row]; node < tree.ends[nodes[row]]; node++)
    if (tree.kind(node) === Kind.String) texts.add(tree.text(node)!.slice(0, TEXT_CHARS));
  return texts;
}

function ownersOf(rows: readonly Set<string>[]): Map<string, number> {
  const owners = new Map<string, number>();
  rows.forEach((texts, row) =>
    texts.forEach((text) => owners.set(text, owners.has(text) ? SHARED : row)),
  );
  return owners;
}
