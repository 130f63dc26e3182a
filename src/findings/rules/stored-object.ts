import type { Tree } from '../../codec/tree.ts';
import { Kind } from '../../codec/value.ts';
import { typeLabel } from '../../controls/preview.ts';
import { clip, formatBytes, plural } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { holderOf, WORTH_BYTES } from '../rule.ts';
import { largest, tally, type Tally } from '../tally.ts';

export function* storedObjects(named: NamedState, tree: Tree): Generator<Finding> {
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
    const { control, where } = holderOf(named, node);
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
    const { control, where } = holderOf(named, node);
    yield {
      id: 'app-web-type',
      severity: 'error',
      control,
      title: `${clip(typeLabel(tree, node), 80)} in ${where} comes from ${assembly}, an assembly that gets a new name at each recompile.`,
      fix: 'Pages that are open at that moment will fail to post back. Move the type to a class library, or store plain values.',
    };
  }
}
