import { countBelow } from '../lib/sorted.ts';

const LINE_END = /\r\n|[\r\n]/g;

export function splitLines(text: string): string[] {
  return text.split(LINE_END);
}

/** Finds the line, from 1, of a place in a text with any line endings. */
export class Lines {
  readonly starts = [0];

  constructor(text: string) {
    for (const { index, 0: ending } of text.matchAll(LINE_END))
      this.starts.push(index + ending.length);
  }

  at(offset: number): number {
    return countBelow(this.starts, offset + 1);
  }
}
