// One state in the forms that people bring it in, beyond those of fixtures/inputs.
import { readFileSync } from 'node:fs';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';

export const value = readFileSync(
  new URL('../fixtures/inputs/value.txt', import.meta.url),
  'utf8',
).trim();
const bytes = Buffer.from(value, 'base64');
const encoded = encodeURIComponent(value);
const body = `__EVENTTARGET=ctl00%24Size&__VIEWSTATE=${encoded}&Name=Zo%C3%AB+O%27Neil`;
const input = `<input type="hidden" name="__VIEWSTATE" value="${value}" />`;
const page = `<html><body><p>Grüße</p><form method="post">${input}</form></body></html>`;
const multipart = `--b1\r\nContent-Disposition: form-data; name="f"; filename="a.bin"\r\n\r\n\x01\x02\r\n--b1\r\nContent-Disposition: form-data; name="__VIEWSTATE"\r\n\r\n${value}\r\n--b1--\r\n`;
const record = (type, id, content) => `${content.length}|${type}|${id}|${content}|`;
const wrap = (text, width, between) => text.match(new RegExp(`.{1,${width}}`, 'g')).join(between);
const har = (request, content = {}) =>
  JSON.stringify({
    log: {
      entries: [
        {
          request: { url: 'http://localhost/a.aspx', ...request },
          response: { status: 200, content },
        },
      ],
    },
  });
const chunked = (data) =>
  Buffer.concat(
    [data.subarray(0, 50), data.subarray(50), Buffer.alloc(0)].flatMap((part) => [
      Buffer.from(`${part.length.toString(16)}\r\n`),
      part,
      Buffer.from('\r\n'),
    ]),
  );
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const url = 'http://localhost/a.aspx';

const half = value.length / 2;
const response = (content, headers = '') =>
  Buffer.concat([Buffer.from(`HTTP/1.1 200 OK\r\n${headers}\r\n`), Buffer.from(content)]);

export const FORMS = {
  'Python, in two literals': `data = {\n    "__VIEWSTATE": "${value.slice(0, half)}"\n        "${value.slice(half)}",\n    "Go": "Go",\n}`,
  'C#, joined by +': `form.Add("__VIEWSTATE", "${value.slice(0, half)}" +\r\n    "${value.slice(half)}");`,
  'VB, with markup': `Dim html = "<input type=""hidden"" name=""__VIEWSTATE"" value=""${value.slice(0, half)}" & _\r\n    "${value.slice(half)}"" />"`,
  'a StringBuilder': `sb.Append("${value.slice(0, half)}");\r\nsb.Append("${value.slice(half)}");\r\nform["__VIEWSTATE"] = sb.ToString();`,
  'a scraper, with a pattern before its value': `find('<input name="__VIEWSTATE" value="(.*?)">')\npost({'__VIEWSTATE': '${value}'})`,
  'a tag quoted in a mail': `> <input type="hidden" name="__VIEWSTATE"\n> value="${value}" />`,
  'a body in base64': `<request base64="true"><![CDATA[${Buffer.from(body).toString('base64')}]]></request>`,
  'JMeter, split': Object.entries({
    __VIEWSTATEFIELDCOUNT: 2,
    __VIEWSTATE: value.slice(0, 100),
    __VIEWSTATE1: value.slice(100),
  })
    .map(
      ([name, text]) =>
        `<elementProp name="${name}" elementType="HTTPArgument"><stringProp name="Argument.value">${text}</stringProp></elementProp>`,
    )
    .join('\n'),
  'a log entry with words after it': `Invalid viewstate.\n  ViewState: ${value}\nThanks`,
  PHP: `<?php $post = ['__EVENTTARGET' => '', '__VIEWSTATE' => urlencode('${value}')];`,
  'JavaScript object': `const form = {\n  __VIEWSTATE: '${value}',\n  Go: 'Go',\n};`,
  'a body in source code': `byte[] data = Encode("${body}");`,
  'a value in prose': `Hi, the page sends ${value} and then fails. Any idea?`,
  JMeter: `<?xml version="1.0"?><jmeterTestPlan><elementProp name="__EVENTTARGET" elementType="HTTPArgument"><stringProp name="Argument.value"></stringProp></elementProp>\n<elementProp name="__VIEWSTATE" elementType="HTTPArgument">\n<boolProp name="HTTPArgument.always_encode">true</boolProp>\n<stringProp name="Argument.value">${value}</stringProp>\n<stringProp name="Argument.name">__VIEWSTATE</stringProp></elementProp></jmeterTestPlan>`,
  'LoadRunner, with a wrapped body': `web_custom_request("a", "Method=POST",\n\t"Body=${wrap(body, 70, '"\n\t"')}",\n\tLAST);`,
  'a Postman collection': JSON.stringify({
    item: [{ request: { body: { urlencoded: [{ key: '__VIEWSTATE', value }] } } }],
  }).replaceAll('/', '\\/'),
  'a YAML cassette with a gzipped body': `interactions:\n- request:\n    body: null\n    uri: ${url}\n  response:\n    body:\n      string: !!binary |\n        ${wrap(gzipSync(page).toString('base64'), 60, '\n        ')}\n    status: {code: 200, message: OK}\n`,
  'a JSON cassette': JSON.stringify({
    http_interactions: [
      { request: { uri: url, body: { string: body } }, response: { status: { code: 200 } } },
    ],
  }),
  'one entry of a HAR file': `${JSON.stringify(JSON.parse(har({}, { text: page })).log.entries[0])},`,
  'a HAR file that is cut short': har({}, { text: page }).slice(0, -4),
  'a request with a JSON body': `POST /a.asmx HTTP/1.1\r\nHost: a\r\n\r\n${JSON.stringify({ form: [['__VIEWSTATE', value]] })}`,
  'a history address': `${url}?a=1#&&${encoded}`,
  'a title that never closes': `<html><head><title>Orders</head>${page}`,
  'a checksum beside a compressed state': `<form><input type="hidden" name="__VIEWSTATE" value=""><input type="hidden" name="__VIEWSTATE_SIZE" value="143"><input type="hidden" name="__VSTATE" value="${gzipSync(bytes).toString('base64')}"></form>`,
  'a chunk that is left over': `${body}&__VIEWSTATE1=QUJD`,
  'a Fiddler archive': zipSync({
    'raw/01_c.txt': Buffer.from('CONNECT localhost:443 HTTP/1.1\r\nHost: localhost\r\n\r\n'),
    'raw/01_s.txt': response('', 'Connection: close\r\n'),
    'raw/02_c.txt': Buffer.from(`GET ${url} HTTP/1.1\r\nHost: localhost\r\n\r\n`),
    'raw/02_s.txt': response(
      chunked(deflateRawSync(page)),
      'Transfer-Encoding: chunked\r\nContent-Encoding: deflate\r\n',
    ),
    'raw/02_m.xml': Buffer.from(
      '<Session><SessionTimers ClientBeginRequest="0001-01-01T00:00:00" /></Session>',
    ),
  }),
  'an ELMAH error': `<?xml version="1.0"?>\n<error type="HttpException"><form><item name="__VIEWSTATE"><value string="${value}" /></item></form></error>`,
  'a log entry on one line': `Invalid viewstate. Path: /a.aspx ViewState: ${value} at System.Web.UI.Page.Load()`,
  'a log of JSON lines': JSON.stringify({
    message: `Invalid viewstate.\r\n\tViewState: ${value}`,
    level: 'Error',
  }),
  'a HAR file with a body that is still compressed': har(
    {},
    { encoding: 'base64', text: gzipSync(page).toString('base64') },
  ),
  'lower-case escapes': encoded.replace(/%../g, (escape) => escape.toLowerCase()),
  'URL-encoded twice': encodeURIComponent(encoded),
  'JSON-escaped': JSON.stringify(value).replaceAll('/', '\\/').replaceAll('+', '\\u002B'),
  'URL-safe and unpadded': bytes.toString('base64url'),
  'single quotes': `'${value}'`,
  'wrapped and indented, with spaces for +': `  ${wrap(value.replaceAll('+', ' '), 60, '\r\n  ')}\r\n`,
  'wrapped, then joined by spaces': wrap(value, 76, ' '),
  'quoted in a mail': `> ${wrap(value, 70, '\n> ')}`,
  'in a code fence': `\`\`\`\n${value}\n\`\`\``,
  'character references': value.replaceAll('+', '&#43;').replaceAll('=', '&#x3D;'),
  'one field': `__VIEWSTATE=${encoded}`,
  'one field, not encoded': `__VIEWSTATE=${value}`,
  'wrapped body': wrap(body, 80, '\n'),
  'address with a query': `${url}?${body}`,
  'raw gzip': gzipSync(bytes),
  'raw deflate': deflateRawSync(bytes),
  'gzipped page': gzipSync(page),
  'upper case, no quotes': `<FORM><INPUT VALUE=${value} NAME=__VIEWSTATE TYPE=HIDDEN></FORM>`,
  'entities in a page': page.replaceAll('+', '&#x2b;'),
  'a decoy in a script': `<script>x = '<input name="__VIEWSTATE" value="AAAA">'</script>${page}`,
  'a decoy in a text area': `<textarea><input name="__VIEWSTATE" value="AAAA"></textarea>${page}`,
  'page as a JSON string': JSON.stringify(page),
  'saved source view': `<html><body><pre>${page.replaceAll('<', '&lt;')}</pre></body></html>`,
  'web archive': `MIME-Version: 1.0\r\nContent-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n${page.replaceAll('=', '=3D').replace(/\w{30}/g, '$&=\r\n')}`,
  'HTTP response': `HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n\r\n${page}`,
  'chunked gzip response': Buffer.concat([
    Buffer.from('HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nContent-Encoding: gzip\r\n\r\n'),
    chunked(gzipSync(page)),
  ]),
  'multipart request': `POST /a.aspx HTTP/1.1\r\nContent-Type: multipart/form-data; boundary=b1\r\n\r\n${multipart}`,
  'multipart body with mixed line ends': multipart.replaceAll('\r\n\r\n', '\n\r\n'),
  'Payload tab': `__EVENTTARGET: \n__VIEWSTATE: ${value}\nctl00$Name: <p>Zoë`,
  'Payload tab, value below': `__EVENTTARGET\n__EVENTARGUMENT\n__VIEWSTATE\n${value}\nctl00$Name\nZoë`,
  'Payload tab of Firefox': `__EVENTTARGET\t""\n__VIEWSTATE\t"${value}"`,
  'a field to a line': `__EVENTTARGET=\n__VIEWSTATE=${encoded}\nName=x`,
  'JSON object': JSON.stringify({ 'Form data': { __VIEWSTATE: value } }),
  'cURL with C quoting': `curl '${url}' \\\n  --data-raw $'${multipart.replaceAll('\r\n', '\\r\\n').replace('\x01\x02', '\\u0001')}'`,
  'cURL with fields': `curl ${url} -F "__VIEWSTATE=${value}" -F a=b`,
  'cURL for cmd': `curl ^"${url}^" ^\r\n  -H ^"a: ^\\^"b^\\^"^" ^\r\n  --data-raw ^"${body.replaceAll('&', '^&').replaceAll('%', '^%^')}^"`,
  'cURL for cmd, older': `curl "${url}" --data-raw "${body.replaceAll('%', '"%"')}"`,
  PowerShell: `$session = New-Object Microsoft.PowerShell.Commands.WebRequestSession\nInvoke-WebRequest -Uri "${url}" \`\n-Method "POST" \`\n-Body "${body}"`,
  'PowerShell multipart': `Invoke-WebRequest -Uri "${url}" -Body ([System.Text.Encoding]::UTF8.GetBytes("${multipart.replace('\x01\x02', '').replaceAll('"', '`"').replaceAll('\r\n', '$([char]13)$([char]10)')}"))`,
  fetch: `fetch("${url}", ${JSON.stringify({ headers: { a: 'b' }, body, method: 'POST' }, null, 2)});`,
  'split UpdatePanel response':
    record('#', '', '4') +
    record('updatePanel', 'P', '9|hiddenField|x|') +
    record('hiddenField', '__VIEWSTATEFIELDCOUNT', '2') +
    record('hiddenField', '__VIEWSTATE1', value.slice(99)) +
    record('hiddenField', '__VIEWSTATE', value.slice(0, 99)),
  'UpdatePanel response with changed line ends': (
    record('updatePanel', 'P', 'a\r\nb\r\n') + record('hiddenField', '__VIEWSTATE', value)
  ).replaceAll('\r', ''),
  'log entry on one line': `Invalid viewstate. Client IP: ::1 Port: 1 Path: /a.aspx ViewState: ${value} Referer: ${url}`,
  'wrapped event log entry': `ViewStateException information:\r\n  Exception message: Invalid viewstate.\r\n  PersistedState: ${wrap(value, 80, '\r\n')}\r\n  Referer: x`,
  'HAR with encoded params': har({
    postData: { params: [{ name: '__VIEWSTATE', value: encoded }] },
  }),
  'HAR with plain params': har({ postData: { params: [{ name: '__VIEWSTATE', value }] } }),
  'HAR with base64 content': har(
    {},
    { encoding: 'base64', text: Buffer.from(page).toString('base64') },
  ),
  'UTF-16BE page': utf16be(`\ufeff${page}`),
  'UTF-16BE body with no mark': utf16be(body),
  'UTF-16LE request': Buffer.from(
    `\ufeffPOST /a.aspx HTTP/1.1\r\nHost: a\r\n\r\n${body}`,
    'utf16le',
  ),
  'Shift_JIS page': Buffer.concat([
    Buffer.from('<meta charset="shift_jis"><p>'),
    Buffer.from([0x93, 0x8c, 0x8b, 0x9e]),
    Buffer.from(input),
  ]),
};
