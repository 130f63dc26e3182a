import { readFile } from 'node:fs/promises';
import { isMainThread } from 'node:worker_threads';
import { decodeField } from '../codec/field.ts';
import { KeyError, parseMachineKey, type MachineKey } from '../codec/protection/machine-key.ts';
import { decodeText } from '../lib/text-encoding.ts';
import type { FoundState } from '../model/state.ts';
import { FRESH_KEY_WARNING, freshKey } from '../project/fresh-key.ts';
import { findKey, hintsFor } from '../project/project-key.ts';
import type { Project } from '../project/project.ts';
import { withHints, type Secret } from '../protection/secret.ts';
import { unlock } from '../protection/unlock.ts';
import { cannotRead } from './read-file.ts';
import { printError, UserError } from './terminal.ts';

export interface KeyOptions {
  'machine-key'?: string;
  url?: string;
  'user-key'?: string;
  'class-name'?: string;
}

/** The key comes from a file, so that it stays out of the shell's history. */
export async function readSecret(options: KeyOptions): Promise<Secret | undefined> {
  const path = options['machine-key'];
  if (path === undefined) return undefined;
  if (/validationKey|^[0-9a-f]{32}/i.test(path))
    throw new UserError('--machine-key takes the path of a web.config, not the key itself');
  const bytes = await readFile(path).catch((error: unknown) =>
    Promise.reject(cannotRead(path, error)),
  );
  try {
    return secretOf(parseMachineKey(decodeText(bytes).text), options);
  } catch (error) {
    throw error instanceof KeyError ? new UserError(`${path}: ${error.message}`) : error;
  }
}

function secretOf(
  machineKey: MachineKey,
  { url, 'user-key': userKey = '', 'class-name': pageClass = '' }: KeyOptions,
): Secret {
  return withHints(
    { machineKey, pagePath: url, userKeys: [] },
    { userKeys: [userKey], pageClasses: [pageClass] },
  );
}

const offered = new Set<string>();

/** A key that was given comes first. The project's is used only to decrypt, as production may sign with another. */
export async function unlockWithProject(
  served: FoundState,
  project: Project,
  given: Secret | undefined,
  options: KeyOptions,
): Promise<FoundState> {
  const { url } = options;
  const found =
    url && !served.url
      ? { ...served, url: new URL(url.replace(/^~/, ''), 'http://localhost/').href }
      : served;
  if (found.key?.clear || decodeField(found.text).status !== 'encrypted')
    return unlock(found, given);
  const hints = hintsFor(project, found);
  if (given) return unlock(found, withHints(given, hints));
  const key = await findKey(project, found, (path) => Promise.resolve(project.textOf(path)));
  if (key.machineKey) return unlock(found, withHints(secretOf(key.machineKey, options), hints));
  // Each thread would offer another key.
  if (isMainThread && !offered.has(key.file)) {
    printError(
      `${key.problem} To read the state, put this new key into <system.web> there and load the page again. ${FRESH_KEY_WARNING}`,
    );
    process.stderr.write(`${freshKey(key.algorithms)}\n`);
  }
  offered.add(key.file);
  return found;
}
