import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { sourceText, type Source } from '../../../model/declaration.ts';
import { SourceAccessContext, type SourceAccess } from '../../stores/source-access.ts';
import { CopyButton } from '../../widgets/copy-button.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { FullPathField } from './full-path-field.tsx';

/** `file:line`, with the ways to get there. */
export function SourcePlace({ source }: { source: Source }): VNode {
  const access = useContext(SourceAccessContext);
  return (
    <div class="source-place">
      <code>
        <bdi>{sourceText(source)}</bdi>
      </code>{' '}
      {access && (
        <button class="link" onClick={() => void access.openInEditor(source)}>
          Open in editor
        </button>
      )}{' '}
      <CopyButton
        label="Copy place"
        isLink
        title="For Visual Studio’s Go To box"
        text={() => Promise.resolve(sourceText(source))}
      />
    </div>
  );
}

/** Asks for the folder's full path the first time that a place is to be opened. */
export function EditorPathNotice({ access }: { access?: SourceAccess }): VNode | null {
  const source = access?.unopened.value;
  if (!source) return null;
  return (
    <Notice>
      <FullPathField
        project={access.project}
        takesFocus
        onSave={(path) => void access.openInEditor(source, path)}
      />{' '}
      <button class="link" onClick={() => (access.unopened.value = undefined)}>
        Not now
      </button>
    </Notice>
  );
}
