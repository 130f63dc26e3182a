import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

export function FileButton({ label, onFile }: { label: string; onFile(file: File): void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const file = input.current!.files?.[0];
    if (file) onFile(file);
    // Otherwise choosing the same file again would go unnoticed.
    input.current!.value = '';
  };
  return (
    <>
      <button type="button" onClick={() => input.current!.click()}>
        {label}
      </button>
      <input ref={input} type="file" hidden aria-label={label} onChange={take} />
    </>
  );
}
