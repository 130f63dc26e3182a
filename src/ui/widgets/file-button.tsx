import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

export function FileButton({
  label,
  isPrimary,
  onFile,
}: {
  label: string;
  isPrimary?: boolean;
  onFile(file: File): void;
}): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const file = input.current!.files?.[0];
    if (file) onFile(file);
    // Otherwise choosing the same file again would go unnoticed.
    input.current!.value = '';
  };
  return (
    <>
      <button
        type="button"
        class={isPrimary ? 'primary' : undefined}
        onClick={() => input.current!.click()}
      >
        {label}
      </button>
      <input ref={input} type="file" hidden aria-label={label} onChange={take} />
    </>
  );
}
