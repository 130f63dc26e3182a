import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { SourceAccessContext } from '../../stores/source-access.ts';
import { useAnswer } from '../../stores/use-answer.ts';

const SHOWN_CHARS = 400;

/** Lines of one file, read when they are shown and never kept. */
export function SourceLines({
  file,
  marked,
  before = 0,
  after = 0,
}: {
  file: string;
  marked: readonly number[];
  before?: number;
  after?: number;
}): VNode | null {
  const access = useContext(SourceAccessContext);
  const lines = useAnswer(() => access?.lines(file), [access, file]);
  if (!lines) return null;
  const around = marked.flatMap((line) =>
    Array.from({ length: before + 1 + after }, (_, at) => line - before + at),
  );
  const numbers = [...new Set(around)]
    .filter((line) => lines[line - 1] !== undefined)
    .sort((first, second) => first - second);
  const indent = Math.min(
    ...numbers.map((line) => lines[line - 1].search(/\S/)).filter((at) => at >= 0),
  );
  return (
    <pre class="source">
      {numbers.map((line) => (
        <div class={before + after > 0 && marked.includes(line) ? 'marked' : undefined}>
          <span class="gutter">{line}</span>
          <span>{lines[line - 1].slice(indent, indent + SHOWN_CHARS)}</span>
        </div>
      ))}
    </pre>
  );
}
