// Compares saved values by what they mean, since equal values can have different bytes.
import { NO_NODE, type Tree } from '../codec/tree.ts';
import { Kind, type Scalar } from '../codec/value.ts';
import { listItems } from '../controls/bags.ts';
import { preview } from '../controls/preview.ts';
import { equalBytes } from '../lib/bytes.ts';
import { clip, plural } from '../lib/format.ts';

export interface ValueChange {
  change: 'added' | 'removed' | 'changed';
  key?: string;
  before?: Scalar | null;
  after?: Scalar | null;
  /** The growth, negative for shrinking. */
  bytes: number;
}

/** Below this many levels a difference is reported whole, as each level compares its subtree anew. */
const MAX_DEPTH = 16;

export class ValueComparer {
  constructor(
    private readonly before: Tree,
    private readonly after: Tree,
  ) {}

  isSame(old: number, now: number): boolean {
    const { before, after } = this;
    if (old === NO_NODE || now === NO_NODE) return before.kind(old) === after.kind(now);
    const length = before.ends[old] - old;
    if (length !== after.ends[now] - now) return false;
    for (let at = 0; at < length; at++) {
      if (
        before.ends[old + at] - old !== after.ends[now + at] - now ||
        !this.isSameNode(old + at, now + at)
      )
        return false;
    }
    return true;
  }

  /** Either node may be NO_NODE. Reports the smallest parts that differ. */
  *changes(key: string, old: number, now: number, depth = 0): Generator<ValueChange> {
    const { before, after } = this;
    if (old === NO_NODE)
      return yield { change: 'added', key, after: shown(after, now), bytes: weight(after, now) };
    if (now === NO_NODE)
      return yield {
        change: 'removed',
        key,
        before: shown(before, old),
        bytes: -weight(before, old),
      };
    if (this.isSame(old, now)) return;
    const whole: ValueChange = {
      change: 'changed',
      key,
      before: shown(before, old),
      after: shown(after, now),
      bytes: weight(after, now) - weight(before, old),
    };
    const [oldItems, newItems] = [listItems(before, old), listItems(after, now)];
    if (oldItems && newItems) {
      const [gone, come] = this.withoutCommonEnds(oldItems.texts, newItems.texts);
      if (gone.length + come.length > 0)
        return yield {
          ...whole,
          before: itemsText(before, oldItems.texts, gone),
          after: itemsText(after, newItems.texts, come),
        };
    }
    const isComparable =
      before.kind(old) >= Kind.Binary &&
      this.isSameNode(old, now) &&
      before.hasChildren(old) === after.hasChildren(now);
    const isOpenable =
      (isComparable ||
        (before.type(old) === after.type(now) &&
          before.value(old) === undefined &&
          before.kind(old) !== Kind.Binary)) &&
      depth < MAX_DEPTH;
    if (!isOpenable) return yield whole;
    let count = 0;
    for (const [name, oldChild, newChild] of this.matchChildren(old, now)) {
      for (const change of this.changes(key + name, oldChild, newChild, depth + 1)) {
        count++;
        yield change;
      }
    }
    if (count === 0 && !isComparable) yield whole;
  }

  private isSameNode(old: number, now: number): boolean {
    const { before, after } = this;
    const kind = before.kind(old);
    if (kind !== after.kind(now))
      return before.isString(old) && before.text(old) === after.text(now);
    if (
      kind === Kind.Null ||
      kind === Kind.Pair ||
      kind === Kind.Triplet ||
      kind === Kind.ArrayList
    )
      return true;
    const isOpaque =
      kind === Kind.EventValidation || (kind === Kind.Binary && !before.hasChildren(old));
    if (isOpaque) return equalBytes(before.raw(old)!, after.raw(now)!);
    const [oldData, newData] = [before.stored(old)?.data, after.stored(now)?.data];
    if (oldData && newData) return equalBytes(oldData, newData);
    return (
      before.value(old) === after.value(now) &&
      before.typeName(old) === after.typeName(now) &&
      before.stored(old)?.name === after.stored(now)?.name
    );
  }

  /** By name or key where there is one, and otherwise by place, allowing for one insertion. */
  private *matchChildren(
    old: number,
    now: number,
  ): Generator<[name: string, old: number, now: number]> {
    const [olds, news] = [namedChildren(this.before, old), namedChildren(this.after, now)];
    for (const [name, child] of olds.named)
      yield [`.${name}`, child, news.named.get(name) ?? NO_NODE];
    for (const [name, child] of news.named)
      if (!olds.named.has(name)) yield [`.${name}`, NO_NODE, child];
    const [gone, come, start] = this.withoutCommonEnds(olds.unnamed, news.unnamed);
    const isWrapper = this.before.kind(old) === Kind.Binary;
    for (let at = 0; at < Math.max(gone.length, come.length); at++)
      yield [isWrapper ? '' : `[${start + at}]`, gone[at] ?? NO_NODE, come[at] ?? NO_NODE];
  }

  private withoutCommonEnds(olds: number[], news: number[]): [number[], number[], start: number] {
    const shorter = Math.min(olds.length, news.length);
    let start = 0;
    let end = 0;
    while (start < shorter && this.isSame(olds[start], news[start])) start++;
    while (start + end < shorter && this.isSame(olds.at(-1 - end)!, news.at(-1 - end)!)) end++;
    return [olds.slice(start, olds.length - end), news.slice(start, news.length - end), start];
  }
}

function namedChildren(
  tree: Tree,
  node: number,
): { named: Map<string, number>; unnamed: number[] } {
  const named = new Map<string, number>();
  const unnamed: number[] = [];
  const children = tree.isDictionary(node)
    ? tree
        .entries(node)
        .map(([key, value]) => [String(tree.value(key) ?? preview(tree, key)), value] as const)
    : tree.children(node).map((child) => [tree.stored(child)?.name, child] as const);
  for (const [name, child] of children) {
    if (name === undefined || named.has(name)) unnamed.push(child);
    else named.set(name, child);
  }
  return { named, unnamed };
}

function shown(tree: Tree, node: number): Scalar | null {
  if (tree.type(node) === 'Null') return null;
  return (tree.hasChildren(node) ? undefined : tree.value(node)) ?? preview(tree, node);
}

/** A stored object's members lie all over its stream, and a table's cells have no place at all. */
function weight(tree: Tree, node: number): number {
  if (tree.kind(node) !== Kind.Stored) return tree.size(node);
  let bytes = 0;
  for (let part = node; part < tree.ends[node]; part++)
    if (!tree.hasChildren(part)) bytes += tree.size(part) || String(tree.value(part) ?? '').length;
  return bytes;
}

function itemsText(tree: Tree, all: number[], differing: number[]): string {
  const texts = differing
    .slice(0, 20)
    .map((item) => JSON.stringify(clip(tree.text(item) ?? '', 60)));
  return (
    plural(all.length, 'item') +
    (texts.length > 0
      ? `, with ${texts.join(', ')}${differing.length > texts.length ? ', …' : ''}`
      : '')
  );
}
