import { readFile } from 'node:fs/promises';
import { KeyError, parseMachineKey } from '../codec/protection/machine-key.ts';
import { decodeText } from '../lib/text-encoding.ts';
import type { Secret } from '../protection/unlock.ts';
import { cannotRead } from './read-file.ts';
import { UserError } from './terminal.ts';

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
