import type { VNode } from 'preact';
import { isLow, isNarrow } from '../../widgets/layout.ts';
import { Split } from '../../widgets/split.tsx';
import { OutlineStore } from '../tree/outline-store.ts';
import { TreeGrid } from '../tree/tree-grid.tsx';
import { DetailPane } from './detail-pane.tsx';

interface Props {
  store: OutlineStore;
  label: string;
  total: VNode;
  showProperty?(name: string, position: number): void;
  /** What a nameless control offers besides tracing. */
  projectButton?: VNode;
}

export function TreeWithDetails({ store, label, total, ...forDetails }: Props): VNode {
  const isStacked = isNarrow.value && !isLow.value;
  return (
    <Split
      label="the tree"
      isStacked={isStacked}
      initial={isStacked ? '36%' : isLow.value ? '42%' : '52%'}
    >
      <>
        <TreeGrid store={store} label={label} />
        {total}
      </>
      <DetailPane store={store} {...forDetails} />
    </Split>
  );
}
