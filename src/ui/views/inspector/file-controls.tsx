import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { droppedFolder } from '../../stores/folder.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { FileButton } from '../../widgets/file-button.tsx';

/** Open and Paste, and with them dropping or pasting anywhere in the view. */
export function FileControls({ workspace }: { workspace: Workspace }): VNode {
  const { files } = workspace;
  const dialog = useRef<HTMLDialogElement>(null);
  const area = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    const take = (event: Event, data: DataTransfer | null): void => {
      const target = event.target as Element;
      const isOtherField = target !== area.current && target.matches('input, textarea');
      const dropped = [...(data?.files ?? [])];
      const text = data?.getData('text/plain');
      if (dropped.length === 0 && (!text || isOtherField)) return;
      // Megabytes must never reach a text area: laying them out freezes the view.
      event.preventDefault();
      dialog.current!.close();
      const folder = droppedFolder(data);
      if (folder) void folder.then((opened) => workspace.openProject(opened));
      else if (dropped.length > 0) void files.open(dropped);
      else files.paste(text!);
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('paste', (event) => take(event, event.clipboardData), { signal });
    addEventListener('drop', (event) => take(event, event.dataTransfer), { signal });
    addEventListener('dragover', (event) => event.preventDefault(), { signal });
    return () => listening.abort();
  }, [files]);
  return (
    <>
      <FileButton label="Open…" takesSeveral onFile={(...chosen) => void files.open(chosen)} />
      <button onClick={() => dialog.current!.showModal()}>Paste…</button>
      <dialog ref={dialog} aria-label="Paste">
        <form method="dialog" onSubmit={() => files.paste(area.current!.value)}>
          <label for="pasted">
            Paste a value, a page, a request or response, a “Copy as” command or a log entry.
          </label>
          <textarea id="pasted" ref={area} rows={4} required spellcheck={false} />
          <p class="buttons">
            <button class="primary">Decode</button>
            <button type="button" onClick={() => dialog.current!.close()}>
              Cancel
            </button>
          </p>
        </form>
      </dialog>
    </>
  );
}
