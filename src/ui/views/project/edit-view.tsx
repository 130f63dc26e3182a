import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { sourceText, type Edit, type Source } from '../../../model/declaration.ts';
import { SourceAccessContext } from '../../stores/source-access.ts';
import { CopyButton } from '../../widgets/copy-button.tsx';
import { SourceLines } from './source-lines.tsx';
import { SourcePlace } from './source-place.tsx';

/** Alone, the line is copied as it must stand. With a step in the code, neither is to be pasted without the other. */
export function editText(edit: Edit, codeStep: string | undefined): string {
  if (!codeStep) return edit.after;
  return [
    'Make both changes. The first alone breaks the page.',
    `1. In ${sourceText(edit)}, make the line:`,
    edit.after,
    `2. ${codeStep}`,
  ].join('\n');
}

export function EditView({ edit, codeStep }: { edit: Edit; codeStep?: string }): VNode {
  const [before, after] = [edit.before.trim(), edit.after.trim()];
  let [same, sameAtEnd] = [0, 0];
  while (same < before.length && before[same] === after[same]) same++;
  while (sameAtEnd < before.length - same && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd))
    sameAtEnd++;
  return (
    <section class="edit" aria-label="Edit">
      <header>
        {codeStep && <strong>1.</strong>}
        <SourcePlace source={edit} />
        <CopyButton
          label={codeStep ? 'Copy both steps' : 'Copy edit'}
          isPrimary
          text={() => Promise.resolve(editText(edit, codeStep))}
        />
      </header>
      <pre class="source">
        <div class="removed">
          <span class="gutter">−</span>
          <span>{before}</span>
        </div>
        <div class="added">
          <span class="gutter">+</span>
          <span>
            {after.slice(0, same)}
            <ins>{after.slice(same, after.length - sameAtEnd)}</ins>
            {after.slice(after.length - sameAtEnd)}
          </span>
        </div>
      </pre>
      {codeStep && (
        <p>
          <strong>2.</strong> {codeStep} <strong class="bad">Step 1 alone breaks the page.</strong>
        </p>
      )}
    </section>
  );
}

/** The code that a piece of advice rests on. */
export function EvidenceLines({ lines }: { lines: readonly Source[] }): VNode | null {
  const access = useContext(SourceAccessContext);
  if (!access?.project.folder) return null;
  const files = [...new Set(lines.map(({ file }) => file))];
  return (
    <>
      {files.map((file) => {
        const own = lines.filter((each) => each.file === file);
        return (
          <section key={file}>
            <SourcePlace source={own[0]} />
            <SourceLines file={file} marked={own.map(({ line }) => line)} />
          </section>
        );
      })}
    </>
  );
}
