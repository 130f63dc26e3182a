import { Lines } from '../lines.ts';
import { isServerTag, readStartTag, type StartTag } from './tag.ts';

// Reduces a markup file to what decides its control tree. None of its text is kept.

/** By lower-case name. A value that is more than a word is `?`. */
export type Settings = Partial<Record<string, string>>;

export interface OpenToken {
  type: 'open';
  name: string;
  line: number;
  /** Of its `<`, from 0. */
  column: number;
  settings: Settings;
  isServer?: boolean;
  isEmpty?: boolean;
  /** One of its attributes is a `<%# %>` expression. */
  isBound?: boolean;
}

export type MarkupToken =
  | OpenToken
  | { type: 'close'; name: string }
  | { type: 'text' | 'blank' | 'code' | 'split' }
  | { type: 'binding'; line: number }
  | { type: 'include'; path: string; line: number };

export interface Directive {
  name: string;
  settings: Settings;
}

export interface ScannedMarkup {
  tokens: MarkupToken[];
  directives: Directive[];
  /** Where the code of each server script lies in the text. */
  scripts: [start: number, end: number][];
  problem?: string;
}

const KEPT_SETTING =
  /^(id|type|on\w+|\w*placeholderid|visible|enabled|readonly|disabled|enableviewstate|viewstatemode|datasource(id)?|selectmethod|datakey(names|field)|commandname|allowpaging|position|autogenerate\w+|show\w+|displaysidebar|groupitemcount|appenddatabounditems)$/;
/** Only that they are there matters. */
const NOTED_SETTING = /^(text|name)$/;
const KEPT_IN_DIRECTIVE =
  /^(masterpagefile|inherits|classname|codefile|codebehind|src|language|tagprefix|tagname|namespace|autoeventwireup|enableviewstate|viewstatemode|shared)$/;
/** Without `runat` these are only ever text, unless a server tag of the same name must find its end. */
const PLAIN_TAGS = new Set(
  'a b br center div em font h1 h2 h3 h4 h5 h6 hr i img label li ol option p script small span strong table tbody thead u ul'.split(
    ' ',
  ),
);
const ROW_TAGS = new Set(['tr', 'td', 'th']);
const INCLUDE = /<!--\s*#include\s+(file|virtual)\s*=\s*["']?([^"'<>]{1,500}?)["']?\s*-->/iy;
const CLOSE = /<\/([\w:.]+)\s*>/y;
const SCRIPT_END = /<\/script\s*>/gi;

/** A tag of an included file may be closed by the file that includes it, so there `keepsAllTags`. */
export function scanTokens(text: string, keepsAllTags = false): ScannedMarkup {
  const lines = new Lines(text);
  const scanned: ScannedMarkup = { tokens: [], directives: [], scripts: [] };
  const { tokens } = scanned;
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  let textStart = 0;
  const take = (start: number, end: number, token?: MarkupToken): number => {
    if (start > textStart)
      tokens.push({ type: /\S/.test(text.slice(textStart, start)) ? 'text' : 'blank' });
    if (token) tokens.push(token);
    return (textStart = end);
  };
  const fail = (at: number, what: string): ScannedMarkup => ({
    ...scanned,
    tokens: [],
    problem: `line ${lines.at(at)}: ${what} is never closed`,
  });

  for (let at = 0; (at = text.indexOf('<', at)) >= 0;) {
    const line = lines.at(at);
    if (text[at + 1] === '%') {
      const closer = text.startsWith('<%--', at) ? '--%>' : '%>';
      const end = text.indexOf(closer, at + closer.length) + closer.length;
      if (end < closer.length) return fail(at, closer === '%>' ? '<%' : 'the comment');
      const sign =
        closer === '%>' ? /^\s*(@)|^([#$])/.exec(text.slice(at + 2, end))?.[0].trim() : '-';
      if (sign === '@') scanned.directives.push(readDirective(text.slice(at, end - 2)));
      at = take(
        at,
        end,
        sign === '#'
          ? { type: 'binding', line }
          : sign === '-'
            ? undefined
            : { type: sign === '@' ? 'split' : sign === '$' ? 'text' : 'code' },
      );
      continue;
    }
    const include = text[at + 1] === '!' ? matchAt(INCLUDE, at) : null;
    const close = text[at + 1] === '/' ? matchAt(CLOSE, at) : null;
    const tag = include || close ? undefined : readStartTag(text, at);
    if (include) at = take(at, at + include[0].length, { type: 'include', path: include[2], line });
    else if (close) at = take(at, at + close[0].length, { type: 'close', name: close[1] });
    else if (!tag) at++;
    else if (isServerTag(tag) && tag.name.toLowerCase() === 'script') {
      const end = tag.isEmpty ? undefined : matchAt(SCRIPT_END, tag.end);
      if (end === null) return fail(at, 'the server script');
      if (end) scanned.scripts.push([tag.end, end.index]);
      at = take(at, end ? end.index + end[0].length : tag.end, { type: 'split' });
    } else {
      const token = openToken(tag, line, at - lines.starts[line - 1]);
      // Code blocks and even server tags count inside a plain tag's attributes.
      const isText = !token.isServer && !/:|^(link|meta)$/i.test(tag.name);
      at = take(
        at,
        isText && tag.attributes.some(({ value }) => value.includes('<')) ? at + 1 : tag.end,
        token,
      );
      if (!token.isServer && !isText && !tag.name.includes(':'))
        tokens.push(...blocksIn(tag, line));
    }
  }
  take(text.length, text.length);
  const keepsAll = keepsAllTags || tokens.some(({ type }) => type === 'include');
  return { ...scanned, tokens: keepsAll ? tokens : withoutPlainTags(tokens) };
}

/** A `link` or `meta` is a control in a server head, and elsewhere text in which its code blocks count. */
function blocksIn({ attributes }: StartTag, line: number): MarkupToken[] {
  const signs = attributes.flatMap(({ value }) => value.match(/<%(?!--|\$)#?/g) ?? []);
  return signs.length === 0
    ? []
    : [
        ...signs.map((sign): MarkupToken =>
          sign === '<%#' ? { type: 'binding', line } : { type: 'code' },
        ),
        { type: 'close', name: END_OF_ATTRIBUTES },
      ];
}

/** Follows the code blocks that stand in the attributes of a `link` or `meta`. */
export const END_OF_ATTRIBUTES = '>';

function openToken(tag: StartTag, line: number, column: number): OpenToken {
  const isServer = isServerTag(tag);
  const settings: Settings = {};
  if (isServer || !PLAIN_TAGS.has(tag.name.toLowerCase()))
    for (const { name, value } of tag.attributes) {
      if (NOTED_SETTING.test(name)) settings[name] = '?';
      else if (KEPT_SETTING.test(name))
        settings[name] = /^[\p{L}\p{N}_]{0,100}$/u.test(value.trim()) ? value.trim() : '?';
    }
  return {
    type: 'open',
    name: tag.name,
    line,
    column,
    settings,
    isServer: isServer || undefined,
    isEmpty: tag.isEmpty || undefined,
    isBound: tag.attributes.some(({ value }) => value.includes('<%#')) || undefined,
  };
}

function readDirective(text: string): Directive {
  const body = text.slice(text.indexOf('@') + 1, 5000);
  const name = /^\s*(\w+)(?=\s+\w|\s*$)/.exec(body)?.[1].toLowerCase() ?? 'page';
  const settings: Settings = {};
  for (const [, key, ...values] of body.matchAll(
    /\b(\w{1,40})\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g,
  ))
    if (KEPT_IN_DIRECTIVE.test(key.toLowerCase()))
      settings[key.toLowerCase()] = values.find((value) => value !== undefined)!.trim();
  return { name, settings };
}

function withoutPlainTags(tokens: readonly MarkupToken[]): MarkupToken[] {
  const serverNames = new Set<string>();
  for (const token of tokens)
    if (token.type === 'open' && token.isServer) serverNames.add(token.name.toLowerCase());
  // Rows and cells are controls only in a server table or row.
  const hasRows = serverNames.has('table') || serverNames.has('tr');
  const isPlain = (name: string): boolean =>
    (PLAIN_TAGS.has(name) || (!hasRows && ROW_TAGS.has(name))) && !serverNames.has(name);
  const kept: MarkupToken[] = [];
  for (const token of tokens) {
    const name = 'name' in token ? token.name.toLowerCase() : '';
    const type = isPlain(name) ? 'text' : token.type;
    const last = kept.at(-1)?.type;
    if (type !== 'text' && type !== 'blank') kept.push(token);
    else if (last !== 'text' && last !== 'blank') kept.push({ type });
    else if (type === 'text') kept[kept.length - 1] = { type };
  }
  return kept;
}
