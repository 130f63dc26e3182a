// The Network panel's "Copy as" cURL, PowerShell and fetch. They are read as text and never run.

export interface CopiedRequest {
  url?: string;
  body: string;
}

const C_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '' };
const DATA_FLAG = /^(-d|--data(-raw|-binary|-ascii)?)$/;
const FIELD_FLAG = /^(-F|--form(-string)?|--data-urlencode)$/;

export function readCopiedRequests(
  text: string,
): { kind: string; requests: CopiedRequest[] } | undefined {
  const head = text.slice(0, 400);
  const each = (start: RegExp, read: (command: string) => CopiedRequest): CopiedRequest[] =>
    text.split(start).slice(1).map(read);
  if (/^([$>] )?curl(\.exe)?\s/i.test(head))
    return { kind: 'cURL command', requests: each(/^(?:[$>] )?curl(?:\.exe)?\s/im, readCurl) };
  if (/^(\$session\b|(\$\w+ ?= ?)?Invoke-(WebRequest|RestMethod))/i.test(head))
    return {
      kind: 'PowerShell command',
      requests: each(/Invoke-(?:WebRequest|RestMethod)/i, readPowerShell),
    };
  if (/^(await )?fetch\(/.test(head))
    return { kind: 'fetch call', requests: each(/^(?:await )?fetch\(/m, readFetch) };
  return undefined;
}

function readCurl(command: string): CopiedRequest {
  // cmd escapes with ^, and writes a line break inside a value as ^ and two of them.
  const isCmd = /\^["\r\n]/.test(command) && !/^\s*\$?'/.test(command);
  const words = shellWords(
    isCmd
      ? command.replace(
          /\^\r?\n(\r?\n)?|\^([^])/g,
          (_, blank?: string, char?: string) => char ?? blank ?? '',
        )
      : command,
  );
  const parts = words.flatMap((word, at) => {
    const flag = words[at - 1] ?? '';
    if (DATA_FLAG.test(flag)) return [word];
    return FIELD_FLAG.test(flag) ? [word.replace(/[%+&]/g, encodeURIComponent)] : [];
  });
  return { url: words.find((word) => /^https?:\/\//i.test(word)), body: parts.join('&') };
}

function shellWords(command: string): string[] {
  const words: string[] = [];
  const token = /(\s+|\\\r?\n)|(\$?'|")|\\([^])|([^\s'"\\$]+|[^])/y;
  let word: string | undefined;
  for (let match = token.exec(command); match; match = token.exec(command)) {
    const [, space, quote, escaped, plain] = match;
    if (space) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (quote) {
      const { raw, end } = quoted(command, token.lastIndex - 1, quote === "'" ? undefined : '\\');
      word =
        (word ?? '') +
        (quote === "'" ? raw : quote === '"' ? raw.replace(/\\(["\\$`])/g, '$1') : unescapeC(raw));
      token.lastIndex = end;
    } else {
      word = (word ?? '') + (escaped ?? plain);
    }
  }
  return word === undefined ? words : [...words, word];
}

function readPowerShell(command: string): CopiedRequest {
  const argument = (flag: RegExp): string | undefined =>
    stringAfter(command, flag, '`')?.replace(
      /\$\(\[char\](\d{1,5})\)|`([^])/g,
      (_, code?: string, char: string = '') =>
        code ? String.fromCharCode(Number(code)) : (C_ESCAPES[char] ?? char),
    );
  return { url: argument(/-Uri\s+["']/i), body: argument(/-Body\s[^"']{0,80}["']/i) ?? '' };
}

function readFetch(call: string): CopiedRequest {
  return {
    url: stringAfter(call, /^\s*["'`]/, '\\'),
    body: unescapeC(stringAfter(call, /\bbody["']?:\s*["'`]/, '\\') ?? ''),
  };
}

/** `opening` ends with the string's first quote. */
function stringAfter(text: string, opening: RegExp, escape: string): string | undefined {
  const match = opening.exec(text);
  return match ? quoted(text, match.index + match[0].length - 1, escape).raw : undefined;
}

/** A loop, because a regular expression for this runs out of stack on megabytes. */
function quoted(text: string, start: number, escape?: string): { raw: string; end: number } {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start]) at += text[at] === escape ? 2 : 1;
  return { raw: text.slice(start + 1, at), end: Math.min(text.length, at + 1) };
}

function unescapeC(raw: string): string {
  return raw.replace(
    /\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|([^]))/g,
    (_, long?: string, short?: string, char?: string) =>
      char === undefined
        ? String.fromCharCode(parseInt(long ?? short!, 16))
        : (C_ESCAPES[char] ?? char),
  );
}
