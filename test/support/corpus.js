// The corpus is other people's data: it is read in place, and its tests skip where it is absent.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SHARED = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const hasCorpus = existsSync(`${SHARED}corpus.json`);
export const NO_CORPUS = 'the corpus of real pages is not in ../shared';
export const corpus = hasCorpus ? JSON.parse(readFileSync(`${SHARED}corpus.json`, 'utf8')) : {};
export const corpusPath = (file) => `${SHARED}corpus/${file}`;
export const corpusBytes = (file) => new Uint8Array(readFileSync(corpusPath(file)));
