import { hidden } from '../../e2e/support/site.ts';

export const PAGE_URL = 'http://localhost/Shop/Orders.aspx';

export const pageWith = (fields, rest = '') =>
  `<html><body><form method="post">${Object.entries(fields)
    .map(([name, value]) => hidden(name, value))
    .join('')}${rest}</form></body></html>`;

/** Each step is `{ post?, url?, status?, location?, response }`, a second after the last. */
export function harOf(...steps) {
  const entries = steps.map(
    ({ post, url = PAGE_URL, status = 200, location, response = '' }, second) => ({
      startedDateTime: new Date(Date.UTC(2024, 0, 1, 0, 0, second)).toISOString(),
      request: {
        url,
        cookies: [{ name: 'session', value: 'cookie-value' }],
        postData: post && { text: String(new URLSearchParams(post)) },
      },
      response: {
        status,
        redirectURL: location,
        content: { mimeType: 'text/html', text: response },
      },
    }),
  );
  // Browsers list entries as they finish, not as they start.
  return JSON.stringify({ log: { entries: entries.reverse() } });
}
