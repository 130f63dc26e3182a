import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

export function FileButton({
  label,
  isPrimary,
  takesSeveral,
  onFile,
}: {
  label: string;
  isPrimary?: boolean;
  takesSeveral?: boolean;
  onFile(file: File, ...others: File[]): void;
}): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const [file, ...others] = input.current!.files ?? [];
    if (file) onFile(file, ...others);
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
      <input
        ref={input}
        type="file"
        multiple={takesSeveral}
        hidden
        aria-label={label}
        onChange={take}
      />
    </>
  );
}
