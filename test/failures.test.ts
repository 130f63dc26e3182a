// Postbacks that really failed on Microsoft's System.Web, and errors that come alone.
import { describe, expect, test } from 'vitest';
import { harOf, pageWith } from './support/har.ts';
import { labelsState } from './support/helpers.ts';
import { reportOf, reportText } from './support/report.ts';
import { schemaErrors } from './support/schema.ts';
import { hasSites, NO_SITES, sharedBytes, sharedJson } from './support/shared.js';

const words = ({ title, cause, evidence, fix }) => [title, cause, evidence, fix].join(' ');

describe('made-up failures', () => {
  if (!hasSites) return void test.skip(NO_SITES);

  test.each([
    ['encrypted-flag-dropped.har', 'encrypted-flag-missing', /__VIEWSTATEENCRYPTED/],
    ['error-redirect.har', 'state-cut-short', /customErrors/],
    ['not-serializable.har', 'not-serializable', /not serializable/],
    ['parser-error.har', 'stray-async-output', /Response.Write/],
    ['status-413.har', 'body-too-large', /^(?!.*maxRequestLength).*uploadReadAheadSize/],
    ['too-many-fields.har', 'too-many-fields', /MaxHttpCollectionKeys.*1,012 fields/],
  ])('%s', (file, id, says) => {
    const marked = reportOf(sharedBytes(`cases/${file}`)).timeline.filter((row) => row.error);
    expect(marked).toMatchObject([{ diagnosis: { id } }]);
    expect(words(marked[0].diagnosis)).toMatch(says);
  });

  test.each([
    ['error-without-state.txt', 'load-failed', /likely causes, in order.*save a HAR file/],
    ['log-names-error.txt', 'mac', /machineKey.*ViewStateUserKey.*arrived whole.*Referer/],
    ['error-page-saved.html', 'mac', /arrived whole/],
    ['error-page-ellipsis.txt', undefined, /only the start of the state/],
  ])('%s alone', (file, error, says) => {
    const report = reportOf(sharedBytes(`cases/${file}`));
    expect(schemaErrors(report)).toEqual([]);
    expect(report.failure.error).toEqual(error ?? expect.any(String));
    expect(words(report.failure.diagnosis)).toMatch(says);
  });
});

const state = labelsState('a label');
const served = { __VIEWSTATE: state, __EVENTVALIDATION: 'AAAAAAAAAAAAAAAAAAAAAAAAAAAA' };
const UNRELATED =
  '<html><b>Exception Details: </b>System.Data.SqlClient.SqlException: Timeout expired.<br></html>';
const lastRow = (...steps) => reportOf(harOf(...steps)).timeline.at(-1);

describe('view state is not blamed without evidence', () => {
  test('after a callback, which brings a new validation field', () => {
    const renewed = { ...served, __EVENTVALIDATION: 'BBBBBBBBBBBBBBBBBBBBBBBBBBBB' };
    const ids = [UNRELATED, 'Runtime Error'].map(
      (response) =>
        lastRow(
          { response: pageWith(served) },
          {
            post: { ...served, __CALLBACKID: 'Tree' },
            response: `28|${renewed.__EVENTVALIDATION}ok`,
          },
          { post: renewed, status: 500, response },
        ).diagnosis.id,
    );
    expect(ids).toEqual(['app-exception', 'unknown']);
  });

  test('for a <select runat="server">, whose options are never checked', () => {
    const list = '<select name="Town"><option value="1"></select>';
    const ids = [UNRELATED, 'Runtime Error'].map(
      (response) =>
        lastRow(
          { response: pageWith(served, list) },
          { post: { ...served, Town: '2' }, status: 500, response },
        ).diagnosis.id,
    );
    expect(ids).toEqual(['app-exception', 'unknown']);
  });

  test('for another page with status 200, unless the request was broken', () => {
    const errorOf = (post) =>
      lastRow({ response: pageWith(served) }, { post, response: '<p>Sorry</p>' }).error;
    expect(errorOf(served)).toBeUndefined();
    expect(errorOf({ ...served, __VIEWSTATE: state.slice(0, 21) })).toBe('other');
  });
});

test('a redirect keeps nothing of its query but the two paths', () => {
  const location = '/(S(abc))/Login.aspx?token=private&ReturnUrl=%2fShop%2fOrders.aspx%3fid%3d7';
  expect(lastRow({ post: served, status: 302, location })).toMatchObject({
    redirect: 'http://localhost/Login.aspx?ReturnUrl=/Shop/Orders.aspx',
    diagnosis: { id: 'sign-in-expired' },
  });
});

test('an exception’s message goes into a report without what was posted', () => {
  const response = UNRELATED.replace('Timeout expired.', "No customer is called 'hunter2'.");
  const { diagnosis } = lastRow({ post: { ...served, Name: 'hunter2' }, status: 500, response });
  expect(diagnosis.evidence).toContain("SqlException: “No customer is called '…'.”");
});

test.each([
  ['in another case', 'Ann@Example.test', 'ann@example.test is taken.'],
  ['in part', 'My card\r\nnumber is 4111222233334444, thanks', 'Too long: number is 41112222333'],
])('an echo %s is taken out too', (_, Note, message) => {
  const response = UNRELATED.replace('Timeout expired.', message);
  const { diagnosis } = lastRow({ post: { ...served, Note }, status: 500, response });
  expect(diagnosis.evidence).toMatch(/SqlException: “(… is taken\.|Too long: …)”$/);
});

test.each([
  ['ctl00$LoginView1$Save', true],
  ['btnAssignInvoice', true],
  ['ctl00$LoginStatus1$ctl00', false],
  ['lnkSignOut', false],
])('a redirect to the sign-in page after %s is a failure: %s', (__EVENTTARGET, isFailure) => {
  const location = '/Login.aspx?ReturnUrl=%2fShop%2fOrders.aspx';
  expect('error' in lastRow({ post: { ...served, __EVENTTARGET }, status: 302, location })).toBe(
    isFailure,
  );
});

const records = `1|#||4|${state.length}|hiddenField|__VIEWSTATE|${state}|`;
const failedWith = (type, message, frames) =>
  `<html>${type}: ${message}<br><pre>${frames}</pre></html>`;

test.each([
  [undefined, 200, records],
  ['stray-async-output', 200, `42${records}`],
  ['stray-async-output', 200, `${records}<p>Saved</p>`],
  ['stray-async-output', 200, 'Saved 4|error|500|Oops|'],
  ['server-key-changed', 200, '40|error|500|Fehler beim MAC. fwlink/?LinkID=314055 x|'],
  ['page-not-found', 404, 'Not Found'],
  [
    'app-exception',
    500,
    failedWith(
      'System.Runtime.Serialization.SerializationException',
      "Type 'Shop.Cart' in Assembly 'Shop' is not marked as serializable.",
      'BinaryFormatter.Serialize(Stream)',
    ),
  ],
  [
    'app-exception',
    500,
    failedWith(
      'System.Data.SqlClient.SqlException',
      'Timeout.',
      'Control.LoadViewStateRecursive()',
    ),
  ],
])('an UpdatePanel’s response gives %s (%#)', (id, status, response) => {
  const post = { ...served, __ASYNCPOST: 'true', Note: '<b>' };
  expect(lastRow({ response: pageWith(served) }, { post, status, response }).diagnosis?.id).toBe(
    id,
  );
});

test('a post from a tab that the recording never saw is not blamed on a script', () => {
  const post = { __VIEWSTATE: labelsState('of', 'another', 'tab'), __EVENTVALIDATION: 'CCCC' };
  expect(lastRow({ response: pageWith(served) }, { post, status: 500 }).diagnosis.id).toBe(
    'unknown',
  );
});

test('an error that was logged as JSON gives away no cookie and no posted value', () => {
  const entry = {
    type: 'System.Web.HttpException',
    message: 'No user hunter2',
    cookies: { auth: 'ticket' },
    form: { Name: 'hunter2' },
  };
  const { evidence } = reportOf(JSON.stringify(entry)).failure.diagnosis;
  expect(evidence).toMatch(/HttpException: “No user …”$/);
  expect(
    reportText(`12:00 System.Web.HttpException: Failed","cookies":{"auth":"ticket"}`),
  ).not.toContain('ticket');
});

describe('an error alone', () => {
  const body = String(new URLSearchParams({ __VIEWSTATE: state, Note: '<b>' }));
  const MARKUP =
    'A potentially dangerous Request.Form value was detected from the client (Note="<b>").';
  const escaped = (text) => text.replaceAll('<', '&lt;').replaceAll('"', '&quot;');

  test.each([
    ['a pasted message', MARKUP],
    ['a console line', `Uncaught Sys.WebForms.PageRequestManagerServerErrorException: ${MARKUP}`],
    [
      'an ELMAH entry',
      `<error type="System.Web.HttpRequestValidationException" message="${escaped(MARKUP)}"><form><item name="__VIEWSTATE"><value string="${state}"/></item></form></error>`,
    ],
    [
      'a request with its response',
      `POST /a.aspx HTTP/1.1\r\nHost: localhost\r\n\r\n${body}\r\n\r\nHTTP/1.1 500 Error\r\nContent-Type: text/html\r\n\r\n<html><title>${escaped(MARKUP)}</title></html>`,
    ],
  ])('%s names the field, and not its value', (_, text) => {
    const { failure } = reportOf(text);
    expect(failure).toMatchObject({
      error: 'request-validation',
      diagnosis: { id: 'markup-in-field' },
    });
    expect(failure.diagnosis.cause).toMatch(/^Note holds markup/);
    expect(JSON.stringify(failure)).not.toContain('<b>');
  });

  test('a page that only speaks of an error has not failed', () => {
    expect(reportOf(pageWith(served, '<p>Failed to load viewstate.</p>')).failure).toBeUndefined();
  });
});

describe('recorded failures', () => {
  if (!hasSites) return void test.skip(NO_SITES);
  test.each(Object.entries(sharedJson('failures/expected.json')))(
    '%s',
    (file, { failed, error, causes, names = [] }) => {
      const report = reportOf(sharedBytes(`failures/${file}`));
      expect(schemaErrors(report)).toEqual([]);
      const marked = report.timeline.filter((row) => row.error);
      expect(marked).toHaveLength(Number(failed));
      if (!failed) return;
      const [row] = marked;
      expect(row.error).toBe(error ?? 'other');
      expect(causes).toContain(row.diagnosis.id);
      for (const name of names)
        expect(Object.values(row.diagnosis).join() + row.redirect).toContain(name);
    },
  );
});
