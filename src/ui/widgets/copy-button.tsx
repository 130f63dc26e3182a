import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { copyToClipboard } from './clipboard.ts';

export function CopyButton({ text, label }: { text: () => Promise<string>; label: string }): VNode {
  const [result, setResult] = useState<string>();
  const copy = (): void =>
    void text()
      .then(copyToClipboard)
      .then(
        () => setResult('Copied'),
        () => setResult('Could not copy'),
      );
  return (
    <button onClick={copy} onBlur={() => setResult(undefined)} aria-live="polite">
      {result ?? label}
    </button>
  );
}
