import { TYPED_KINDS } from '../../codec/tree.ts';
import { Kind } from '../../codec/value.ts';
import { typeLabel } from '../../controls/preview.ts';
import { clip } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { holderOf } from '../rule.ts';
import { largest, tally, type Tally } from '../tally.ts';

const GENERATED_ASSEMBLY = /\bApp_Web_[\w.-]{1,60}/;

export function* appWebType(named: NamedState): Generator<Finding> {
  const { tree } = named.state;
  if (!tree) return;
  const assemblies = new Map<string, Tally>();
  for (const node of tree.nodesOf([...TYPED_KINDS, Kind.Stored])) {
    const type = tree.qualifiedType(node);
    const assembly = type && GENERATED_ASSEMBLY.exec(type.slice(0, 2000))?.[0];
    if (assembly) tally(assemblies, assembly, node, 0);
  }
  for (const [assembly, { node }] of largest(assemblies)) {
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
