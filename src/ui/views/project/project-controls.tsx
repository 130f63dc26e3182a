import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatCount, plural } from '../../../lib/format.ts';
import { ANY_FILE } from '../../../store/projects.ts';
import { canAskForFolder, folderOfFiles, pickFolder, type Folder } from '../../stores/folder.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { Notice, Progress } from '../../widgets/notice.tsx';
import { FullPathField } from './full-path-field.tsx';

/** The toolbar's way to open a project, or the open project's name and the way to forget it. */
export function ProjectControls({ workspace }: { workspace: Workspace }): VNode {
  const project = workspace.project.value;
  const dialog = useRef<HTMLDialogElement>(null);
  useRefresh(workspace);
  if (!project) return <OpenProjectButton workspace={workspace} />;
  const { name, site, pageCount, problems = [] } = project;
  return (
    <>
      <button
        class="project-name"
        title="About the open project"
        onClick={() => dialog.current!.showModal()}
      >
        <bdi>{name}</bdi>
        {problems.length > 0 && <span class="bad"> ⚠ {formatCount(problems.length)}</span>}
      </button>
      <button
        aria-label="Forget project"
        title="Forget project"
        onClick={() => void workspace.forgetProject()}
      >
        ✕
      </button>
      <dialog ref={dialog} class="project" aria-label="Project">
        <h2>
          <bdi>{name}</bdi>
        </h2>
        <p>
          {plural(pageCount, 'page')}, remembered for{' '}
          {site === ANY_FILE ? 'the files that you open' : site}. Only IDs, types and line numbers
          are kept, and nothing is written to the folder.
        </p>
        <FullPathField
          project={project}
          onSave={(path) => void workspace.projects.setFullPath(project, path)}
        />
        {problems.length > 0 && (
          <ul aria-label="Problems" tabIndex={0}>
            {problems.map(({ file, message }) => (
              <li>
                <code>{file}</code>: {message}
              </li>
            ))}
          </ul>
        )}
        <p class="buttons">
          <button class="primary" onClick={() => dialog.current!.close()}>
            Close
          </button>
          <OpenProjectButton workspace={workspace} label="Open another…" />
        </p>
      </dialog>
    </>
  );
}

/** Edits are saved in another window, and followed by a reload. */
function useRefresh({ project, projects, timeline }: Workspace): void {
  const lastLoad = timeline.value.findLast(({ kind }) => kind === 'load')?.id;
  useEffect(() => {
    const refresh = (): void => void (project.peek() && projects.refresh(project.peek()!));
    refresh();
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, [lastLoad]);
  // A remembered project may have been edited while no view was open.
  useEffect(() => {
    if (project.value && !projects.hasRead(project.value)) void projects.refresh(project.value);
  }, [project.value?.folder?.name]);
}

export function OpenProjectButton({
  workspace,
  label = 'Open project…',
  isPrimary,
}: {
  workspace: Workspace;
  label?: string;
  isPrimary?: boolean;
}): VNode {
  const input = useRef<HTMLInputElement>(null);
  const open = (folder: Folder | undefined): void => void (folder && workspace.openProject(folder));
  const take = (): void => {
    const files = [...input.current!.files!];
    if (files.length > 0) open(folderOfFiles(files));
    input.current!.value = '';
  };
  return (
    <>
      <button
        class={isPrimary ? 'primary' : undefined}
        title="Choose the application’s source folder, or drop it here. It stays on this machine, even if the browser says “upload”."
        onClick={() => (canAskForFolder ? void pickFolder().then(open) : input.current!.click())}
      >
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        onChange={take}
        {...{ webkitdirectory: true }}
      />
    </>
  );
}

export function ProjectNotices({ workspace }: { workspace: Workspace }): VNode {
  const { projects } = workspace;
  const project = workspace.project.value;
  return (
    <>
      {projects.progress.value && (
        <Progress text={projects.progress.value} onCancel={() => projects.cancel()} />
      )}
      {projects.refusal.value && (
        <Notice level="error">
          {projects.refusal.value} <button onClick={() => projects.cancel()}>Dismiss</button>
        </Notice>
      )}
      {project && !project.folder && !projects.progress.value && (
        <Notice>
          The names are from when <bdi>{project.name}</bdi> was last read. For its edits and its
          key, drop the folder here again, or{' '}
          {project.handle && canAskForFolder ? (
            <button onClick={() => void projects.allowAgain(project)}>Allow reading</button>
          ) : (
            <OpenProjectButton workspace={workspace} label="Open it again…" />
          )}
        </Notice>
      )}
    </>
  );
}
