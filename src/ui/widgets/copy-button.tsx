import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { copyToClipboard } from './clipboard.ts';

interface Props {
  text(): Promise<string>;
  label: string;
  title?: string;
  isLink?: boolean;
  isPrimary?: boolean;
}

export function CopyButton({ text, label, title, isLink, isPrimary }: Props): VNode {
  const [result, setResult] = useState<string>();
  const copy = (): void =>
    void text()
      .then(copyToClipboard)
      .then(
        () => setResult('Copied'),
        () => setResult('Could not copy'),
      );
  return (
    <button
      class={isLink ? 'link' : isPrimary ? 'primary' : undefined}
      title={title}
      onClick={copy}
      onBlur={() => setResult(undefined)}
      aria-live="polite"
    >
      {result ?? label}
    </button>
  );
}
