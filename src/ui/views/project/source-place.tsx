import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { sourceText, type Source } from '../../../model/declaration.ts';
import { SourceAccessContext } from '../../stores/source-access.ts';
import { CopyButton } from '../../widgets/copy-button.tsx';
import { FullPathField } from './full-path-field.tsx';

/** `file:line`, with the ways to get there. */
export function SourcePlace({ source }: { source: Source }): VNode {
  const access = useContext(SourceAccessContext);
  const [asksForPath, setAsksForPath] = useState(false);
  const open = async (fullPath?: string): Promise<void> => {
    const link = await access!.editorLink(source, fullPath);
    setAsksForPath(!link);
    if (link) window.open(link, '_blank', 'noreferrer');
  };
  return (
    <div class="source-place">
      <code>
        <bdi>{sourceText(source)}</bdi>
      </code>{' '}
      {access && (
        <button class="link" onClick={() => void open()}>
          Open in editor
        </button>
      )}{' '}
      <CopyButton
        label="Copy place"
        isLink
        title="For Visual Studio’s Go To box"
        text={() => Promise.resolve(sourceText(source))}
      />
      {access && asksForPath && (
        <FullPathField
          project={access.project}
          onSave={(path) => void open(path).then(() => access.setFullPath(path))}
        />
      )}
    </div>
  );
}
