import { useSignal, type Signal } from '@preact/signals';
import { createContext } from 'preact';
import { useMemo } from 'preact/hooks';
import { DEFAULT_EDITOR_LINK, editorLink } from '../../extension/editor-link.ts';
import { readSettings } from '../../extension/settings.ts';
import { decodeText } from '../../lib/text-encoding.ts';
import type { Source } from '../../model/declaration.ts';
import { splitLines } from '../../project/lines.ts';
import { fileType, joinPath } from '../../project/paths.ts';
import { bytesOf } from '../../worker/folder-channel.ts';
import type { OpenProject } from './project-store.ts';
import type { Workspace } from './workspace.ts';

/** The way from a view to the source of the page whose state it shows. Files are given from the application's root. */
export interface SourceAccess {
  project: OpenProject;
  /** Undefined if the file cannot be read. */
  lines(file: string): Promise<string[] | undefined>;
  /** Until the user has told where the folder lies, the place waits in `unopened`. */
  openInEditor(source: Source, fullPath?: string): Promise<void>;
  unopened: Signal<Source | undefined>;
}

export const SourceAccessContext = createContext<SourceAccess | undefined>(undefined);

export function useSourceAccess(workspace: Workspace): SourceAccess | undefined {
  const { projects } = workspace;
  const project = workspace.project.value;
  const unopened = useSignal<Source | undefined>(undefined);
  const root = workspace.state.remote.value?.summary.root;
  return useMemo(() => {
    if (!project || root === undefined) return undefined;
    // A report can name any file, so only markup and code are ever shown.
    const pathOf = (file: string): string | undefined => {
      const path = joinPath(root, file);
      return path && fileType(path) !== 'config' ? path : undefined;
    };
    return {
      project,
      async lines(file) {
        const found = pathOf(file) && (await projects.file(project.site, pathOf(file)!));
        return found ? splitLines(decodeText(await bytesOf(found)).text) : undefined;
      },
      unopened,
      async openInEditor(source, fullPath = project.fullPath) {
        const { editorLink: pattern = DEFAULT_EDITOR_LINK } = await readSettings();
        const path = pathOf(source.file);
        const link = fullPath && path && editorLink(pattern, fullPath, path, source.line);
        unopened.value = link ? undefined : source;
        if (link) window.open(link, '_blank', 'noreferrer');
        if (fullPath && fullPath !== project.fullPath)
          await projects.setFullPath(project, fullPath);
      },
    };
  }, [project, root]);
}
