// The sites, cases and failures are other people's data: they are read in place, and their tests skip without them.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SHARED = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const sharedPath = (file) => SHARED + file;
export const sharedBytes = (file) => new Uint8Array(readFileSync(sharedPath(file)));
export const sharedJson = (file) => JSON.parse(readFileSync(sharedPath(file), 'utf8'));
export const hasSites = existsSync(sharedPath('sites'));
export const NO_SITES = 'the sample sites are not in ../shared';
