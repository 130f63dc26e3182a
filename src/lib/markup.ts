import { Tokenizer } from 'htmlparser2';

export type Attributes = ReadonlyMap<string, string>;

export interface MarkupHandler {
  open(tag: string, attributes: Attributes, selfClosing: boolean): void;
  close(tag: string): void;
  /** Entities are decoded. One run of text may arrive in several pieces. */
  text?(text: string): void;
  comment?(text: string): void;
}

const NO_ATTRIBUTES: Attributes = new Map();

/**
 * Reports tags and text in order. It stands on htmlparser2's tokenizer rather than its parser,
 * whose time grows with the square of the number of unclosed tags.
 */
export function scanMarkup(source: string, handler: MarkupHandler, xmlMode = false): void {
  let tag = '';
  let attributes: Map<string, string> | undefined;
  let name = '';
  let value = '';
  const nameAt = (start: number, end: number): string =>
    xmlMode ? source.slice(start, end) : source.slice(start, end).toLowerCase();
  const ignore = (): void => undefined;
  const tokenizer = new Tokenizer(
    { xmlMode, decodeEntities: true },
    {
      onopentagname: (start, end) => {
        tag = nameAt(start, end);
        attributes = undefined;
      },
      onattribname: (start, end) => (name = nameAt(start, end)),
      onattribdata: (start, end) => (value += source.slice(start, end)),
      onattribentity: (codePoint) => (value += String.fromCodePoint(codePoint)),
      onattribend: () => {
        attributes ??= new Map();
        if (!attributes.has(name)) attributes.set(name, value);
        value = '';
      },
      onopentagend: () => handler.open(tag, attributes ?? NO_ATTRIBUTES, false),
      onselfclosingtag: () => handler.open(tag, attributes ?? NO_ATTRIBUTES, true),
      onclosetag: (start, end) => handler.close(nameAt(start, end)),
      ontext: (start, end) => handler.text?.(source.slice(start, end)),
      ontextentity: (codePoint) => handler.text?.(String.fromCodePoint(codePoint)),
      oncdata: (start, end, closer) => xmlMode && handler.text?.(source.slice(start, end - closer)),
      oncomment: (start, end, closer) => handler.comment?.(source.slice(start, end - closer)),
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(source);
  tokenizer.end();
}
