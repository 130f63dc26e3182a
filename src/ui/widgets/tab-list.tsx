import type { VNode } from 'preact';

interface Props<Name extends string> {
  tabs: readonly { name: Name; count?: number; isUrgent?: boolean }[];
  selected: Name;
  onSelect(name: Name): void;
}

export function TabList<Name extends string>({ tabs, selected, onSelect }: Props<Name>): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = tabs.findIndex(({ name }) => name === selected);
    const target = new Map([
      ['ArrowRight', at + 1],
      ['ArrowLeft', at - 1],
      ['Home', 0],
      ['End', -1],
    ]).get(event.key);
    if (target === undefined) return;
    const next = (target + tabs.length) % tabs.length;
    onSelect(tabs[next].name);
    ((event.currentTarget as HTMLElement).children[next] as HTMLElement).focus();
  };
  return (
    <div role="tablist" class="tabs" aria-label="Views" onKeyDown={onKeyDown}>
      {tabs.map(({ name, count, isUrgent }) => (
        <button
          role="tab"
          id={`tab-${name}`}
          aria-selected={name === selected}
          aria-controls="view"
          tabIndex={name === selected ? 0 : -1}
          onClick={() => onSelect(name)}
        >
          {name}
          {count ? ' ' : ''}
          {count ? <span class={isUrgent ? 'count urgent' : 'count'}>{count}</span> : null}
        </button>
      ))}
    </div>
  );
}
