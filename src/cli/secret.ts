import { readFile } from 'node:fs/promises';
import { decodeField } from '../codec/field.ts';
import { KeyError, parseMachineKey } from '../codec/protection/machine-key.ts';
import { decodeText } from '../lib/text-encoding.ts';
import type { FoundState } from '../model/state.ts';
import { FRESH_KEY_WARNING, freshKey } from '../project/fresh-key.ts';
import { findKey, pagePathsFor } from '../project/project-key.ts';
import type { Project } from '../project/project.ts';
import { unlock, type Secret } from '../protection/unlock.ts';
import { cannotRead } from './read-file.ts';
import { printError, UserError } from './terminal.ts';

export interface KeyOptions {
  'machine-key'?: string;
  url?: string;
  'user-key'?: string;
}

/** The key comes from a file, so that it stays out of the shell's history. */
export async function readSecret({
  'machine-key': path,
  url,
  'user-key': userKey,
}: KeyOptions): Promise<Secret | undefined> {
  if (path === undefined) return undefined;
  if (/validationKey|^[0-9a-f]{32}/i.test(path))
    throw new UserError('--machine-key takes the path of a web.config, not the key itself');
  const bytes = await readFile(path).catch((error: unknown) =>
    Promise.reject(cannotRead(path, error)),
  );
  try {
    return {
      machineKey: parseMachineKey(decodeText(bytes).text),
      pagePath: url,
      userKeys: userKey === undefined ? [] : [userKey],
    };
  } catch (error) {
    throw error instanceof KeyError ? new UserError(`${path}: ${error.message}`) : error;
  }
}

const offered = new Set<string>();

/** A key that was given comes first. The project's is used only to decrypt, as production may sign with another. */
export async function unlockWithProject(
  served: FoundState,
  project: Project,
  given: Secret | undefined,
  { url, 'user-key': userKey }: KeyOptions,
): Promise<FoundState> {
  const found =
    url && !served.url
      ? { ...served, url: new URL(url.replace(/^~/, ''), 'http://localhost/').href }
      : served;
  if (found.key?.clear || decodeField(found.text).status !== 'encrypted')
    return unlock(found, given);
  const otherPaths = pagePathsFor(project, found);
  if (given) return unlock(found, { ...given, otherPaths });
  const key = await findKey(project, found, (path) => Promise.resolve(project.textOf(path)));
  const userKeys = userKey === undefined ? [] : [userKey];
  if (key.machineKey)
    return unlock(found, { machineKey: key.machineKey, pagePath: url, otherPaths, userKeys });
  if (!offered.has(key.file)) {
    printError(
      `${key.problem} To read the state, put this new key into <system.web> there and load the page again. ${FRESH_KEY_WARNING}`,
    );
    process.stderr.write(`${freshKey(key.algorithms)}\n`);
  }
  offered.add(key.file);
  return found;
}
