// Findings about what the values are.
import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { preview, typeLabel } from '../controls/preview.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { decodeUtf8 } from '../lib/bytes.ts';
import { clip, formatBytes, plural } from '../lib/format.ts';
import { holderOf, WORTH_BYTES, type Finding } from './finding.ts';
import { tally, type Tally } from './tally.ts';

const LARGE_VALUE_BYTES = 100;
const MAX_EACH = 3;

const largest = (tallies: Map<string, Tally>): [string, Tally][] =>
  [...tallies].sort(([, first], [, second]) => second.bytes - first.bytes).slice(0, MAX_EACH);

export function* repeatedValues(inspection: Inspection, tree: Tree): Generator<Finding> {
  const tallies = new Map<string, Tally>();
  for (let node = 0; node < tree.count; node++) {
    const isValue = tree.isString(node) || tree.kind(node) === Kind.Binary;
    if (isValue && tree.size(node) >= LARGE_VALUE_BYTES)
      tally(tallies, decodeUtf8(tree.slice(node)), node, tree.size(node));
  }
  for (const [key, { count }] of tallies) if (count < 2) tallies.delete(key);
  for (const [, { node, count, bytes }] of largest(tallies)) {
    const wasted = bytes - tree.size(node);
    if (wasted < WORTH_BYTES) continue;
    const { control, where } = holderOf(inspection, node);
    yield {
      id: 'repeated-value',
      severity: 'warning',
      control,
      title: `One value is stored ${plural(count, 'time')}, first in ${where}; the copies cost ${formatBytes(wasted)}: ${preview(tree, node, 60)}`,
      fix: 'Write it in the markup, or set it before the control is added to its parent, as neither is saved. Otherwise keep it once and turn off view state for the controls that repeat it.',
    };
  }
}

export function* storedObjects(inspection: Inspection, tree: Tree): Generator<Finding> {
  const objects = new Map<string, Tally>();
  const fragile = new Map<string, Tally>();
  for (let node = 0; node < tree.count; node++) {
    if (tree.kind(node) === Kind.Binary)
      tally(
        objects,
        tree.hasChildren(node) ? typeLabel(tree, node + 1) : 'object',
        node,
        tree.size(node),
      );
    const assembly = /\bApp_Web_[\w.-]{1,60}/.exec(
      tree.qualifiedType(node)?.slice(0, 2000) ?? '',
    )?.[0];
    if (assembly) tally(fragile, assembly, node, 0);
  }
  for (const [type, { node, count, bytes }] of largest(objects)) {
    const isTable = /^Data(Set|Table)$/.test(tree.hasChildren(node) ? tree.type(node + 1) : '');
    if (bytes < (isTable ? WORTH_BYTES / 4 : WORTH_BYTES)) continue;
    const { control, where } = holderOf(inspection, node);
    yield {
      id: isTable ? 'stored-dataset' : 'stored-object',
      severity: 'warning',
      control,
      title:
        count > 1
          ? `${plural(count, `stored ${clip(type, 80)} object`)} take ${formatBytes(bytes)}, the first in ${where}.`
          : `A stored ${clip(type, 80)} in ${where} takes ${formatBytes(bytes)}.`,
      fix: isTable
        ? 'A DataSet travels as XML with its whole schema. Query again on postback, or keep it in Cache or Session and store only the key.'
        : 'BinaryFormatter writes each object with its type and member names. Store an id or a few plain values, and load the object again.',
    };
  }
  for (const [assembly, { node }] of largest(fragile)) {
    const { control, where } = holderOf(inspection, node);
    yield {
      id: 'app-web-type',
      severity: 'error',
      control,
      title: `${clip(typeLabel(tree, node), 80)} in ${where} comes from ${assembly}, an assembly that gets a new name at each recompile.`,
      fix: 'Pages that are open at that moment will fail to post back. Move the type to a class library, or store plain values.',
    };
  }
}
