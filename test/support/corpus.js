// The corpus is other people's data: it is read in place, and its tests skip where it is absent.
import { existsSync } from 'node:fs';
import { sharedBytes, sharedJson, sharedPath } from './shared.js';

export const hasCorpus = existsSync(sharedPath('corpus.json'));
export const NO_CORPUS = 'the corpus of real pages is not in ../shared';
export const corpus = hasCorpus ? sharedJson('corpus.json') : {};
export const corpusPath = (file) => sharedPath(`corpus/${file}`);
export const corpusBytes = (file) => sharedBytes(`corpus/${file}`);
