// Holds the names worked out from a page against the control tree that the server really had.
import { readFileSync } from 'node:fs';
import { savingWithout } from '../../dist/node/findings/saving.js';
import { inspectInput, readInput } from '../../dist/node/index.js';

const PAGE = 'Orders.aspx';
const TURNED_OFF = ['Orders', 'News', 'Customer', 'Offers', 'Terms', 'Clicks'].map(
  (id) => `ctl00$Main$${id}`,
);

export async function inspectPage(url) {
  const [html, tree = ''] = (await (await fetch(url)).text()).split('\nCONTROL TREE\n');
  const [inspection] = inspectInput(readInput(html));
  const lines = tree
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return {
    inspection,
    truth: new Map(
      lines.map(([path, uniqueId, clientId, types]) => [
        path,
        { uniqueId, clientId, types: types.split(' ') },
      ]),
    ),
  };
}

export async function measureOnMono(url) {
  const {
    inspection: { state, names },
    truth,
  } = await inspectPage(url(`${PAGE}?tree=1`));
  const { controls } = state;
  const markup = readFileSync(new URL(`../webforms/site/${PAGE}`, import.meta.url), 'utf8');
  const result = {
    named: 0,
    wrong: [],
    coveredBytes: 0,
    allBytes: controls.totalBytes(0),
    savings: [],
  };
  for (let control = 1, coveredUntil = 0; control < controls.count; control++) {
    const { kind, uniqueId, elementId } = names.identity(control);
    const real = truth.get(controls.path(control));
    const isRight =
      (!kind || real.types.includes(kind)) &&
      (uniqueId ?? real.uniqueId) === real.uniqueId &&
      (elementId ?? real.clientId) === real.clientId;
    if (!isRight)
      result.wrong.push(`${kind} ${uniqueId} #${elementId} is ${real.types[0]} ${real.uniqueId}`);
    if (!names.isNamed(control)) continue;
    result.named++;
    if (
      !isRight ||
      control < coveredUntil ||
      !markup.includes(` ID="${real.uniqueId.split('$').at(-1)}"`)
    )
      continue;
    result.coveredBytes += controls.totalBytes(control);
    coveredUntil = controls.ends[control];
  }
  for (const uniqueId of TURNED_OFF) {
    const [path] = [...truth].find(([, real]) => real.uniqueId === uniqueId);
    const without = (await inspectPage(url(`${PAGE}?off=${uniqueId}`))).inspection.state;
    result.savings.push({
      uniqueId,
      predicted: savingWithout(state, [controls.find(path)]).savesBytes,
      dropped: state.payloadBytes - without.payloadBytes,
    });
  }
  return result;
}
