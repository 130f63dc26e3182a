import { describe, expect, test } from 'vitest';
import { Page } from '../src/naming/evidence/page/page.ts';
import { demoPage } from '../src/demo/page.ts';
import {
  bag,
  control,
  gridView,
  listControl,
  pageState,
  slots,
  strings,
  webControl,
} from '../src/demo/values.ts';
import * as library from '../src/index.ts';
import { readTrace } from '../src/sources/importers/trace.ts';
import { corpusBytes, hasCorpus, NO_CORPUS } from './support/corpus.js';
import { pageWith } from './support/har.ts';
import { stateOf, walk } from './support/helpers.ts';
import { measureOnCorpus } from './support/naming-score.js';
import { inspect, reportOf, reportText } from './support/report.ts';

function named(children, html, controlState?) {
  const [state] = reportOf(
    pageWith({ __VIEWSTATE: stateOf(pageState(control(null, children), controlState)) }, html),
  ).states;
  return Object.fromEntries([...walk(state.controls)].map((each) => [each.path, each]));
}
const label = (Text) => webControl({ Text });

test('content gives the element, its kind and its UniqueID', () => {
  const controls = named(
    [
      label('Tea &amp; <b>cake</b>'),
      listControl(['Small', 'Large'], 0),
      webControl({ NavigateUrl: '~/Help.aspx?a=1' }),
      control(bag({ Text: '<p>Opening hours vary</p>' })),
    ],
    `<span id="ctl00_Main_Offer">Tea &amp;\n <b>cake</b></span><select name="ctl00$Main$Size" id="Size"><option>Small<option>Large</select>
     <a id="Main_Help" href="/shop/Help.aspx?a=1">?</a><div id="hours">Note: <p>Opening hours vary</p></div>`,
  );
  expect(controls).toMatchObject({
    0: {
      kind: 'Label',
      elementId: 'ctl00_Main_Offer',
      uniqueId: 'ctl00$Main$Offer',
      certainty: 'certain',
    },
    1: { kind: 'DropDownList', elementId: 'Size', uniqueId: 'ctl00$Main$Size' },
    2: { kind: 'HyperLink', uniqueId: 'ctl00$Main$Help' },
    3: { kind: 'Literal', insideId: 'hours', evidence: expect.any(String) },
  });
});

test('order settles repeats, and what stays ambiguous stays nameless', () => {
  const span = (id, text) => `<span id="${id}">${text}</span>`;
  expect(
    named([label('Details'), label('Details')], span('a', 'Details') + span('b', 'Details')),
  ).toMatchObject({ 0: { elementId: 'a' }, 1: { elementId: 'b' } });
  expect(
    named(
      [label('The fence'), label('Details')],
      span('a', 'Details') + span('f', 'The fence') + span('b', 'Details'),
    )[1].elementId,
  ).toBe('b');
  expect(
    named([label('Details')], span('a', 'Details') + span('b', 'Details'))[0].elementId,
  ).toBeUndefined();
  expect(
    named([webControl({ Text: 'Details', Visible: false })], span('a', 'Details'))[0].elementId,
  ).toBeUndefined();
});

test('a repeater is named by the ids in its items', () => {
  const items = ['First headline', 'Second headline'];
  const repeater = control(
    bag({ '_!ItemCount': 2 }),
    items.map((text) => control(null, [label(text), control(strings([`about ${text}`]))])),
  );
  for (const idOf of [(at) => `ctl00_Main_News_ctl0${at}_Title`, (at) => `Main_News_Title_${at}`]) {
    const html = `<input name="ctl00$Main$Go"><div id="box">${items.map((text, at) => `<span id="${idOf(at)}">${text}</span> about ${text}`).join('')}</div>`;
    expect(named([repeater], html)[0]).toMatchObject({
      kind: 'Repeater',
      uniqueId: 'ctl00$Main$News',
      insideId: 'box',
    });
  }
});

test('with no page, the only grid takes the only grid’s control state', () => {
  expect(named([gridView([['a']])], '', { ctl00$Grid: slots(12, { 8: 1 }) })[0]).toMatchObject({
    kind: 'GridView',
    uniqueId: 'ctl00$Grid',
    certainty: 'likely',
  });
});

test('the heaviest control is the grid, also when every cell is the same, and a report keeps its name', () => {
  const html = demoPage(
    { clicks: 0, region: 0, rowCount: 100 },
    Array(100).fill(Array(8).fill('same text')),
  );
  for (const content of [html, reportText(html)]) {
    expect(library.summarize(inspect(content)[0]).heaviest[0]).toMatchObject({
      kind: 'GridView',
      name: 'Orders',
      isLikely: false,
    });
  }
});

describe('real pages', () => {
  if (!hasCorpus) return void test.skip(NO_CORPUS);

  test('the naming targets hold', () => {
    const { listed, missed, wrong, pages, unplaced } = measureOnCorpus(library, Page);
    expect((missed.length + wrong.length) / listed).toBeLessThanOrEqual(0.05);
    expect(wrong.length / listed).toBeLessThanOrEqual(0.01);
    expect(1 - unplaced.length / pages).toBeGreaterThanOrEqual(0.75);
  });

  test('a trace.axd page without sizes names the controls of a state that fits it, and of no other', () => {
    const withoutSizes = ({ stateChars, children, ...traced }) => ({
      ...traced,
      children: children.map(withoutSizes),
    });
    const root = withoutSizes(
      readTrace(new TextDecoder().decode(corpusBytes('trace/adc-useredit-trace-axd.html'))).root,
    );
    const identityAt = (index) => {
      const text = stateOf(
        pageState(
          control(null, { 0: control(null, { 1: control(null, { [index]: label('x') }) }) }),
        ),
      );
      return new library.Inspection({
        text,
        chars: text.length,
        role: 'page',
        trace: root,
      }).names.identity(3);
    };
    expect(identityAt(0)).toMatchObject({
      kind: 'HtmlGenericControl',
      uniqueId: 'ctl00$head$Title',
    });
    expect(identityAt(999).uniqueId).toBeUndefined();
  });
});

test('a container that renders nothing is named by the UniqueIDs of its children', () => {
  const texts = ['First street', 'Second street'];
  const html = texts.map(
    (text, at) => `<input name="Address$Line${at}" id="Address_Line${at}" value="${text}">`,
  );
  expect(
    named(
      [control(null, texts.map(label)), label('Elsewhere')],
      `${html.join('')}<span id="Other">Elsewhere</span>`,
    )[0].uniqueId,
  ).toBe('Address');
});
