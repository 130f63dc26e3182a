/** The first of some like values, with their number and size. */
export interface Tally {
  node: number;
  count: number;
  bytes: number;
}

export function tally(tallies: Map<string, Tally>, key: string, node: number, bytes: number): void {
  const found = tallies.get(key) ?? tallies.set(key, { node, count: 0, bytes: 0 }).get(key)!;
  found.count++;
  found.bytes += bytes;
}

const MAX_EACH = 3;

export const largest = (tallies: Map<string, Tally>): [string, Tally][] =>
  [...tallies].sort(([, first], [, second]) => second.bytes - first.bytes).slice(0, MAX_EACH);
