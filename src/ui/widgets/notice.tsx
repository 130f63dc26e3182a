import type { ComponentChildren, VNode } from 'preact';

export function Notice({
  level = 'info',
  children,
}: {
  level?: 'info' | 'warning' | 'error';
  children: ComponentChildren;
}): VNode {
  return (
    <div class={`notice ${level}`} role={level === 'error' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function EmptyView({
  title,
  children,
}: {
  title: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Progress({ text, onCancel }: { text: string; onCancel(): void }): VNode {
  return (
    <Notice>
      <progress aria-label={text} /> {text} <button onClick={onCancel}>Cancel</button>
    </Notice>
  );
}
