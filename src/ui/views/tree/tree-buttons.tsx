import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { IconButton } from '../../widgets/icon-button.tsx';
import { OutlineStore } from './outline-store.ts';

const BOX = 'M1.5 1.5h11v11h-11z';

export function TreeButtons({
  store,
  showsTreemap,
}: {
  store: OutlineStore;
  showsTreemap: Signal<boolean>;
}): VNode {
  return (
    <>
      {store.view === 'controls' && (
        <IconButton
          label="Treemap"
          lines={`${BOX}M7.5 1.5v11M7.5 7.5h5`}
          isPressed={showsTreemap.value}
          onClick={() => (showsTreemap.value = !showsTreemap.value)}
        />
      )}
      <IconButton
        label="Expand all"
        lines={`${BOX}M4 7h6M7 4v6`}
        onClick={() => store.run({ type: 'expand-all' })}
      />
      <IconButton
        label="Collapse all"
        lines={`${BOX}M4 7h6`}
        onClick={() => store.run({ type: 'collapse-all' })}
      />
    </>
  );
}
