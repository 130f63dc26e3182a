// Pages that were saved inside something else.
import { scanMarkup } from '../../lib/markup.ts';

/** The page in a web archive, or in a saved "View source" tab. Undefined if it is neither. */
export function unwrapPage(text: string): string | undefined {
  if (/^Content-Transfer-Encoding:\s*quoted-printable/im.test(text.slice(0, 4096))) {
    const body = text.slice(text.indexOf('<', text.search(/quoted-printable/i)));
    return body.replace(/=\r?\n|=([0-7][0-9A-F])/g, (_, hex?: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : '',
    );
  }
  if (!/&lt;(<[^<>]{0,80}>){0,3}input\b/i.test(text) || !text.includes('__VIEWSTATE'))
    return undefined;
  let source = '';
  scanMarkup(text, {
    open: () => undefined,
    close: () => undefined,
    text: (piece) => (source += piece),
  });
  return source;
}
