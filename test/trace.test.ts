import { describe, expect, test } from 'vitest';
import { control, gridView, pageState, webControl } from '../src/demo/values.ts';
import { Inspection, readInput } from '../src/index.ts';
import { labelsState, stateOf } from './support/helpers.ts';
import { hasSites, NO_SITES, sharedBytes } from './support/shared.js';

const label = (Text) => webControl({ Text });
const traced = (uniqueId, type, saved?, ...children) => ({
  uniqueId,
  typeName: `System.Web.UI.WebControls.${type}`,
  stateChars: saved ? stateOf(saved.children[0]).length : 0,
  children,
});
function identities(children, tracedChildren) {
  const text = stateOf(pageState(control(null, children)));
  const trace = traced('__Page', 'Page', undefined, ...tracedChildren);
  const { names, state } = new Inspection({ text, chars: text.length, role: 'page', trace });
  return (path) => names.identity(state.controls.find(path));
}
const labels = ['one', 'two', 'three', 'four', 'five', 'six'].map(label);
const tracedLabels = labels.map((each, at) => traced(`lbl${at}`, 'Label', each));

test('a trace whose sizes are the state’s names it for certain', () => {
  expect(identities(labels, tracedLabels)('2')).toMatchObject({
    uniqueId: 'lbl2',
    kind: 'Label',
    certainty: 'certain',
  });
});

test('another page’s trace gives no name, though it has a control at every path', () => {
  const others = tracedLabels.map((each, at) => (at === 0 ? each : { ...each, stateChars: 400 }));
  expect(identities(labels, others)('0').uniqueId).toBeUndefined();
});

test('a control of another kind is not named, whatever its size', () => {
  const grid = gridView([]);
  expect(identities([grid], [traced('ddl', 'DropDownList', grid)])('0').uniqueId).toBeUndefined();
});

test('a trace of the same page at another time names what agrees, as likely', () => {
  const at = identities(labels.with(1, label('a longer text')), tracedLabels);
  expect([at('1').uniqueId, at('2')]).toMatchObject([
    undefined,
    { uniqueId: 'lbl2', certainty: 'likely' },
  ]);
});

test('a trace is found by its shape, in any language', () => {
  const table = (title, ...rows) =>
    `<table><tr><th><h3><b>${title}</b></h3></th></tr>${rows.map((cells) => `<tr><td>${cells.join('</td><td>')}</td></tr>`).join('')}</table>`;
  const { trace, states } = readInput(
    `<html><body>${table('Steuerelementstruktur', ['<nobr>__Page', 'ASP.a_aspx', 9, 0, 0], [`<nobr>${'&nbsp;'.repeat(4)}lbl`, 'System.Web.UI.WebControls.Label', 9, 12, 0])}${table('Headerauflistung', ['Host', 'a'])}${table('Formularauflistung', ['__VIEWSTATE', labelsState('a')])}`,
  );
  expect(trace.children).toMatchObject([{ uniqueId: 'lbl', stateChars: 12 }]);
  expect(states).toMatchObject([{ text: labelsState('a') }]);
});

describe('a real postback’s trace', () => {
  if (!hasSites) return void test.skip(NO_SITES);
  const read = (file) => readInput(sharedBytes(`sites/harbour/${file}.html`));
  const { trace, states } = read('trace/trace-axd');
  const uniqueIds = (found) => {
    const { names, state } = new Inspection({ ...found, html: undefined, trace });
    return Array.from({ length: state.controlCount }, (_, at) => names.uniqueId(at)).filter(
      Boolean,
    );
  };

  test('names its response', () => {
    expect(uniqueIds(read('trace/trace-page').states[0])).toContain(
      'ctl00$MainContent$gvBerths$ctl05$ddlVessel',
    );
  });

  test('does not name the row of the sent state that the postback changed', () => {
    const names = uniqueIds(states[0]);
    expect(names).toContain('ctl00$MainContent$gvBerths$ctl04$lblVessel');
    expect(names.filter((name) => name.includes('$ctl05$'))).toEqual([]);
  });

  test('names nothing in another page', () => {
    for (const page of ['tides', 'ledger', 'notices', 'home'])
      expect(uniqueIds(read(`pages/${page}`).states[0]).join()).not.toContain('Berths');
  });
});
