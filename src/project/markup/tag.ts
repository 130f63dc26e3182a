// Reads one start tag as ASP.NET's page parser does.

export interface TagAttribute {
  /** In lower case. */
  name: string;
  value: string;
  /** Where the value lies in the text, without its quotes. */
  start: number;
  end: number;
}

export interface StartTag {
  name: string;
  attributes: TagAttribute[];
  isEmpty: boolean;
  /** Just after its `>`. */
  end: number;
}

const NAME = /<([\w:.]+)/y;
const ATTRIBUTE_NAME = /\s*(\w[-\w:.]*)(\s*=\s*)?/y;
const BARE_VALUE = /[^\s=/>"']*/y;
const END = /\s*(\/\s*)?>/y;
/** No real tag is longer, and a stray quote must not make each `<` read the rest of the file. */
const MAX_TAG_CHARS = 20_000;

/** Undefined if what starts at `start` is no well-formed tag, and so is text. */
export function readStartTag(source: string, start: number): StartTag | undefined {
  const text = source.slice(start, start + MAX_TAG_CHARS);
  const match = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  const name = match(NAME, 0)?.[1];
  if (!name) return undefined;
  const attributes: TagAttribute[] = [];
  for (let at = name.length + 1; ;) {
    const end = match(END, at);
    if (end)
      return { name, attributes, isEmpty: end[1] !== undefined, end: start + at + end[0].length };
    const attribute = match(ATTRIBUTE_NAME, at);
    if (!attribute) return undefined;
    at += attribute[0].length;
    const isQuoted = attribute[2] !== undefined && (text[at] === '"' || text[at] === "'");
    const from = at + Number(isQuoted);
    const to = isQuoted
      ? text.indexOf(text[at], from)
      : attribute[2] === undefined
        ? at
        : text.startsWith('<%#', at)
          ? text.indexOf('%>', at) + 2
          : at + match(BARE_VALUE, at)![0].length;
    if (to < from) return undefined;
    attributes.push({
      name: attribute[1].toLowerCase(),
      value: text.slice(from, to),
      start: start + from,
      end: start + to,
    });
    at = to + Number(isQuoted);
  }
}

export function isServerTag({ attributes }: StartTag): boolean {
  return attributes.some(({ name, value }) => name === 'runat' && /^\s*server\s*$/i.test(value));
}
