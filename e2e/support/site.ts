import { once } from 'node:events';
import { createServer } from 'node:http';

/** A loopback server for pages that a test makes up. A page is its content, or a request handler. */
export async function startSite() {
  const pages = new Map();
  const server = createServer((request, response) => {
    const page = pages.get(request.url.split('?')[0]);
    if (typeof page === 'function') return page(request, response);
    request
      .resume()
      .on('end', () =>
        response
          .writeHead(page ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' })
          .end(page),
      );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    serve(path, page) {
      pages.set(path, page);
      return `http://127.0.0.1:${server.address().port}${path}`;
    },
    close: () => server.close().closeAllConnections(),
  };
}

export const hidden = (name, value) =>
  `<input type="hidden" name="${name}" id="${name}" value="${value}">`;
export const formWith = (state, rest = '') =>
  `<form method="post">${hidden('__VIEWSTATE', state)}${rest}</form>`;
