import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isFullPath } from '../../../extension/editor-link.ts';
import type { OpenProject } from '../../stores/project-store.ts';

/** A browser never tells where a folder lies. */
export function FullPathField({
  project,
  takesFocus,
  onSave,
}: {
  takesFocus?: boolean;
  project: OpenProject;
  onSave(fullPath: string): void;
}): VNode {
  const [text, setText] = useState(project.fullPath ?? '');
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => void (takesFocus && input.current!.focus()), []);
  const save = (event: Event): void => {
    event.preventDefault();
    onSave(text.trim());
  };
  return (
    <form class="full-path" onSubmit={save}>
      <label>
        Full path of <bdi>{project.name}</bdi>, for “Open in editor”
        <input
          ref={input}
          spellcheck={false}
          autocomplete="off"
          placeholder={`C:\\Source\\${project.name}`}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <button disabled={!isFullPath(text) || text.trim() === project.fullPath}>Save path</button>
    </form>
  );
}
