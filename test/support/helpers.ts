import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encodeBase64 } from '../../src/codec/base64.ts';
import { encodePayload } from '../../src/codec/payload.ts';
import { control, pageState, webControl } from '../../src/demo/values.ts';

export const fixturePath = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const fixtureBytes = (name) => new Uint8Array(readFileSync(fixturePath(name)));
export const vectors = (name) =>
  JSON.parse(readFileSync(fixturePath(`vectors/${name}.json`), 'utf8'));
export const base64 = (bytes) => Buffer.from(bytes).toString('base64');
export const stateOf = (root, dialect?) => encodeBase64(encodePayload(root, dialect));

export function* walk(node, enters = (parent) => Boolean(parent)) {
  yield node;
  if (enters(node)) for (const child of node.children ?? []) yield* walk(child, enters);
}

/** Of a report's tree: all strings outside Binary nodes, in order. */
export function stringsDigest(tree) {
  const nodes = [...walk(tree, (node) => node.type !== 'Binary')];
  const texts = nodes
    .filter((node) => node.type === 'String' || node.type === 'IndexedString')
    .map((node) => node.value);
  return createHash('sha256').update(texts.join('\n')).digest('hex').slice(0, 16);
}

/** A report's node as the vectors spell it. */
export function withoutPlaces({ offset, bytes, children, ...node }) {
  return children && node.type !== 'Binary'
    ? { ...node, children: children.map(withoutPlaces) }
    : node;
}

export const machineKeyOf = ({ validation, decryption, validationKey, decryptionKey }) =>
  `<machineKey validation="${validation}" decryption="${decryption}" validationKey="${validationKey}" decryptionKey="${decryptionKey}" />`;

/** A page's state with one label for each text. */
export const labelsState = (...texts) =>
  stateOf(
    pageState(
      control(
        null,
        texts.map((Text) => webControl({ Text })),
      ),
    ),
  );
