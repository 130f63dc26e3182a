// Takes comments and the content of strings out of code, and leaves everything else in its place.

export interface BlankedCode {
  /** As long as the source, with the same line endings. */
  code: string;
  /** Each string's content, by the place of its opening quote. */
  strings: Map<number, string>;
  /** The stretches between `#if` and `#endif`, which a build may leave out. */
  conditional: [start: number, end: number][];
}

const IN_CSHARP =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|^[ \t]*#.*|@\$?"(?:[^"]+|"")*"?|"(?:[^"\\\r\n]+|\\.)*"?|'(?:[^'\\\r\n]|\\.\w{0,4})'/gm;
const IN_VB = /['‘’].*|^[ \t]*(?:#|REM\b).*|"(?:[^"\r\n]+|"")*"?/gim;
const KEPT_STRING_CHARS = 300;

export function blankCode(source: string, isVb: boolean): BlankedCode {
  const strings = new Map<number, string>();
  const spaces = (text: string): string =>
    /[\r\n]/.test(text) ? text.replace(/[^\r\n]/g, ' ') : ' '.repeat(text.length);
  const code = source.replace(isVb ? IN_VB : IN_CSHARP, (found, at: number) => {
    const quote = /^@?\$?"/.exec(found)?.[0].length;
    if (quote === undefined || found.length === quote) return spaces(found);
    if (found.length < KEPT_STRING_CHARS) strings.set(at + quote - 1, found.slice(quote, -1));
    return `${' '.repeat(quote - 1)}"${spaces(found.slice(quote, -1))}"`;
  });
  const conditional: BlankedCode['conditional'] = [];
  let depth = 0;
  for (const { 1: isEnd, index } of source.matchAll(/^[ \t]*#[ \t]*(end[ \t]*)?if\b/gim)) {
    if (!isEnd && depth++ === 0) conditional.push([index, source.length]);
    if (isEnd && depth > 0 && --depth === 0) conditional.at(-1)![1] = index;
  }
  return { code, strings, conditional };
}
