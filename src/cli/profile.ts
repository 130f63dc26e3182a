import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, realpath, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A temporary profile with the extension pinned, as the badge cannot be seen otherwise. */
export async function makeProfile(extension: string): Promise<string> {
  const profile = await mkdtemp(join(tmpdir(), 'viewstate-lens-'));
  const preferences = {
    extensions: { pinned_extensions: [unpackedId(await realpath(extension))] },
  };
  await mkdir(join(profile, 'Default'));
  await writeFile(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences));
  return profile;
}

/** Chromium names an unpacked extension by the hash of its path, written with the letters a to p. */
function unpackedId(path: string): string {
  const hash = createHash('sha256')
    .update(path, process.platform === 'win32' ? 'utf16le' : 'utf8')
    .digest('hex');
  return hash.slice(0, 32).replace(/./g, (digit) => 'abcdefghijklmnop'[parseInt(digit, 16)]);
}
