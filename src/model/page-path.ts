/** The same for `/Shop/`, `/shop/default` and `/Shop/Default.aspx?id=1`. */
export function pagePath(url: string): string {
  return url
    .split(/[?#]/)[0]
    .toLowerCase()
    .replace(/\.aspx$/, '')
    .replace(/\/(default)?$/, '');
}
