import { effect, signal, type ReadonlySignal } from '@preact/signals';
import type { ProjectKey } from '../../project/project-key.ts';
import type { Workspace } from './workspace.ts';

/**
 * Takes the key from the project when a state is encrypted, and again when the project changes.
 * A pasted key comes first. The signal holds why the project has none to give.
 */
export function followProjectKey({
  current,
  state,
  keys,
}: Pick<Workspace, 'current' | 'state' | 'keys'>): ReadonlySignal<ProjectKey | undefined> {
  const missing = signal<ProjectKey | undefined>();
  let asked: string | undefined;
  effect(() => {
    const { ref, project, secret } = current.value ?? {};
    const remote = state.remote.value;
    const isLocked = remote?.summary.status === 'encrypted';
    if (!project) asked = missing.value = undefined;
    if (!ref || !project?.channel || !isLocked || (secret && !secret.file)) return;
    const question = JSON.stringify([project, ref.id]);
    if (question === asked) return;
    asked = question;
    remote.client.call('projectKey', project, ref).then(
      (key) => {
        missing.value = key?.machineKey ? undefined : key;
        if (key)
          void keys.keep(
            ref,
            key.machineKey && { machineKey: key.machineKey, userKeys: [], file: key.file },
          );
      },
      () => (asked = undefined),
    );
  });
  return missing;
}
