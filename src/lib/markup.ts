import { decodeHTML, decodeHTMLAttribute, decodeXML } from 'entities/decode';
import { Tokenizer } from 'htmlparser2';

export type Attributes = ReadonlyMap<string, string>;

export interface MarkupHandler {
  open(tag: string, attributes: Attributes, selfClosing: boolean): void;
  close(tag: string): void;
  /** Entities are decoded. One run of text may arrive in several pieces. */
  text?(text: string): void;
  comment?(text: string): void;
  /** Only a form's own tags and fields matter, so a table's layout and text may be passed over. */
  wantsFieldsOnly?: boolean;
}

const NO_ATTRIBUTES: Attributes = new Map();
/** An ampersand in these is no entity. */
const RAW_TEXT = new Set(['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes', 'plaintext']);
/** Text and tags that are no fields and do not change how the rest is read. It stops at any odd quote. */
const LAYOUT =
  /(?:[^<]*<\/?(?:t[dhr]|span|div|font|a|b|br|p|li|img)(?:\s[^>"']*(?:(?<==)(?:"[^"]*"|'[^']*')[^>"']*){0,40})?>){1,2000}/iy;
/** Starting the tokenizer again costs as much as reading this many characters. */
const WORTH_SKIPPING = 60;
const LONG_VALUE = 1000;
const INSIDE_TAG = '<input ';

/**
 * Reports tags and text in order. It stands on htmlparser2's tokenizer rather than its parser,
 * whose time grows with the square of the number of unclosed tags.
 */
export function scanMarkup(markup: string, handler: MarkupHandler, xmlMode = false): void {
  let source = markup;
  let tag = '';
  let attributes: Map<string, string> | undefined;
  let name = '';
  let value = '';
  let isRawText = false;
  /** Set once the tokenizer is paused: where it goes on, and what it must read first to be in that state. */
  let resume: { at: number; lead: string } | undefined;
  let lead = '';
  const textAt = (start: number, end: number): string =>
    source.slice(start - lead.length, end - lead.length);
  const nameAt = (start: number, end: number): string =>
    xmlMode ? textAt(start, end) : textAt(start, end).toLowerCase();
  const skipTo = (at: number, nextLead = ''): void => {
    resume = { at, lead: nextLead };
    tokenizer.pause();
  };
  const decoded = (text: string, decode: (text: string) => string): string =>
    text.includes('&') ? (xmlMode ? decodeXML : decode)(text) : text;
  const addAttribute = (text: string): void => {
    attributes ??= new Map();
    if (!attributes.has(name)) attributes.set(name, decoded(text, decodeHTMLAttribute));
    value = '';
  };
  /** A state is megabytes long, and the tokenizer would look at each character. */
  const skipLongValue = (nameEnd: number): void => {
    const close = source.startsWith('="', nameEnd) ? source.indexOf('"', nameEnd + 2) : -1;
    if (close - nameEnd < LONG_VALUE) return;
    addAttribute(source.slice(nameEnd + 2, close));
    skipTo(close + 1, INSIDE_TAG);
  };
  const skipLayout = (from: number): void => {
    let after = (LAYOUT.lastIndex = from);
    while (LAYOUT.test(source)) after = LAYOUT.lastIndex;
    if (after - from >= WORTH_SKIPPING) skipTo(after);
  };
  const open = (end: number, selfClosing: boolean): void => {
    isRawText = !xmlMode && RAW_TEXT.has(tag);
    handler.open(tag, attributes ?? NO_ATTRIBUTES, selfClosing);
    if (handler.wantsFieldsOnly && tag === 'td') skipLayout(end + 1 - lead.length);
  };
  const ignore = (): void => undefined;
  // The tokenizer runs through a long value several times as fast when it leaves entities alone.
  const tokenizer = new Tokenizer(
    { xmlMode, decodeEntities: false },
    {
      onopentagname: (start, end) => {
        if (start >= lead.length) [tag, attributes] = [nameAt(start, end), undefined];
      },
      onattribname: (start, end) => {
        name = nameAt(start, end);
        if (tag === 'input') skipLongValue(end - lead.length);
      },
      onattribdata: (start, end) => (value += textAt(start, end)),
      onattribend: () => addAttribute(value),
      onopentagend: (end) => open(end, false),
      onselfclosingtag: (end) => open(end, true),
      onclosetag: (start, end) => {
        isRawText = false;
        handler.close(nameAt(start, end));
      },
      ontext: (start, end) =>
        handler.text?.(isRawText ? textAt(start, end) : decoded(textAt(start, end), decodeHTML)),
      oncdata: (start, end, closer) => xmlMode && handler.text?.(textAt(start, end - closer)),
      oncomment: (start, end, closer) => handler.comment?.(textAt(start, end - closer)),
      onattribentity: ignore,
      ontextentity: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  for (resume = { at: 0, lead }; resume;) {
    [source, lead] = [source.slice(resume.at), resume.lead];
    resume = undefined;
    tokenizer.reset();
    tokenizer.write(lead);
    tokenizer.write(source);
  }
  tokenizer.end();
}
