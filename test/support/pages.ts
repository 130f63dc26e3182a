// Made-up pages with a state and the markup that goes with it.
import { bag, control, pageState, webControl } from '../../src/demo/values.ts';
import { encodePayload } from '../../src/index.ts';
import { base64, walk } from './helpers.ts';
import { reportOf } from './report.ts';

export const label = (Text) => webControl({ Text });
export const signed = (root) => base64(Buffer.concat([encodePayload(root), Buffer.alloc(20, 7)]));
export const repeater = (items) =>
  control(
    bag({ '_!ItemCount': items.length }),
    items.map((item) => control(null, item)),
  );
export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const SUBMIT = '<input type="submit" name="btnSend" id="btnSend">';

export const formPage = (value, body, end = SUBMIT) =>
  `<html><body><form method="post" id="form1"><input type="hidden" name="__VIEWSTATE" value="${value}">${body}${end}</form></body></html>`;

/** The report's state for a form with these children, and its controls by path from the form. */
export function answerFor(children, body, { end = SUBMIT, own = null, controlState = {} } = {}) {
  const value = signed(pageState(control(own, { 3: control(null, children) }), controlState));
  const [state] = reportOf(formPage(value, body, end)).states;
  return {
    ...state,
    heavy: state.findings.find(({ id }) => id === 'heavy-control'),
    at: (path) => [...walk(state.controls)].find((each) => each.path === `3/${path}`),
  };
}
