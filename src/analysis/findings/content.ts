// Findings about what the values are.
import { decodeUtf8 } from '../../codec/bytes.ts';
import type { Tree } from '../../codec/tree.ts';
import { Kind } from '../../codec/value.ts';
import { clip, formatBytes, plural } from '../format.ts';
import type { Inspection } from '../inspection.ts';
import { preview, typeLabel } from '../preview.ts';
import { holderOf, WORTH_BYTES, type Finding } from './finding.ts';

const LARGE_VALUE_BYTES = 100;
const MAX_EACH = 3;
const SEARCHED_CHARS = 100_000;
const SECRETS: [what: string, pattern: RegExp][] = [
  [
    'A connection string',
    /\b(Data Source|Server|Host)\s?=[^;<>]{1,200};[^<>]{0,300}?\b(Initial Catalog|Database|User ?Id|Uid|Password|Pwd|Integrated Security)\s?=/i,
  ],
  [
    'SQL',
    /^\s{0,20}(SELECT\s[^<>]{1,2000}?\sFROM\s+[\w["]|INSERT\s+INTO\s|UPDATE\s+\S{1,200}\s+SET\s|DELETE\s+FROM\s|EXEC(UTE)?\s+[\w[])|^\s{0,20}[Ss]elect\s+(top \d+ |distinct )?(\*|[\w.[\]]+,[^<>]{1,2000}?)\s+[Ff]rom\s+[\w[]|^\s{0,20}[Ss]elect\s[^<>]{1,2000}?\s[Ff]rom\s+\S{1,200}\s+[Ww]here\s+\S{1,200}\s?=/,
  ],
  [
    'A path on the server',
    /\b[A-Za-z]:\\[\w .-]{2,100}\\[\w .-]|^\\\\[\w.-]{2,100}\\[\w$]|^\/(var\/www|srv|opt|usr)\/[\w.-]+\//,
  ],
];

interface Tally {
  node: number;
  count: number;
  bytes: number;
}

function tally(tallies: Map<string, Tally>, key: string, node: number, bytes: number): void {
  const found = tallies.get(key) ?? tallies.set(key, { node, count: 0, bytes: 0 }).get(key)!;
  found.count++;
  found.bytes += bytes;
}

const largest = (tallies: Map<string, Tally>): [string, Tally][] =>
  [...tallies].sort(([, first], [, second]) => second.bytes - first.bytes).slice(0, MAX_EACH);

export function* repeatedValues(inspection: Inspection, tree: Tree): Generator<Finding> {
  const tallies = new Map<string, Tally>();
  for (let node = 0; node < tree.count; node++) {
    const isValue = tree.isString(node) || tree.kind(node) === Kind.Binary;
    if (isValue && tree.size(node) >= LARGE_VALUE_BYTES)
      tally(tallies, decodeUtf8(tree.slice(node)), node, tree.size(node));
  }
  for (const [key, { count }] of tallies) if (count < 2) tallies.delete(key);
  for (const [, { node, count, bytes }] of largest(tallies)) {
    const wasted = bytes - tree.size(node);
    if (wasted < WORTH_BYTES) continue;
    const { control, where } = holderOf(inspection, node);
    yield {
      id: 'repeated-value',
      severity: 'warning',
      control,
      title: `One value is stored ${plural(count, 'time')}, first in ${where}; the copies cost ${formatBytes(wasted)}: ${preview(tree, node, 60)}`,
      fix: 'Write it in the markup, or set it before the control is added to its parent, as neither is saved. Otherwise keep it once and turn off view state for the controls that repeat it.',
    };
  }
}

export function* storedObjects(inspection: Inspection, tree: Tree): Generator<Finding> {
  const objects = new Map<string, Tally>();
  const fragile = new Map<string, Tally>();
  for (let node = 0; node < tree.count; node++) {
    if (tree.kind(node) === Kind.Binary)
      tally(
        objects,
        tree.hasChildren(node) ? typeLabel(tree, node + 1) : 'object',
        node,
        tree.size(node),
      );
    const assembly = /\bApp_Web_[\w.-]{1,60}/.exec(
      tree.qualifiedType(node)?.slice(0, 2000) ?? '',
    )?.[0];
    if (assembly) tally(fragile, assembly, node, 0);
  }
  for (const [type, { node, count, bytes }] of largest(objects)) {
    const isTable = /^Data(Set|Table)$/.test(tree.hasChildren(node) ? tree.type(node + 1) : '');
    if (bytes < (isTable ? WORTH_BYTES / 4 : WORTH_BYTES)) continue;
    const { control, where } = holderOf(inspection, node);
    yield {
      id: isTable ? 'stored-dataset' : 'stored-object',
      severity: 'warning',
      control,
      title:
        count > 1
          ? `${plural(count, `stored ${clip(type, 80)} object`)} take ${formatBytes(bytes)}, the first in ${where}.`
          : `A stored ${clip(type, 80)} in ${where} takes ${formatBytes(bytes)}.`,
      fix: isTable
        ? 'A DataSet travels as XML with its whole schema. Query again on postback, or keep it in Cache or Session and store only the key.'
        : 'BinaryFormatter writes each object with its type and member names. Store an id or a few plain values, and load the object again.',
    };
  }
  for (const [assembly, { node }] of largest(fragile)) {
    const { control, where } = holderOf(inspection, node);
    yield {
      id: 'app-web-type',
      severity: 'error',
      control,
      title: `${clip(typeLabel(tree, node), 80)} in ${where} comes from ${assembly}, an assembly that gets a new name at each recompile.`,
      fix: 'Pages that are open at that moment will fail to post back. Move the type to a class library, or store plain values.',
    };
  }
}

/** The messages name the place and never the secret. */
export function* readableSecrets(inspection: Inspection, tree: Tree): Generator<Finding> {
  if (inspection.found.key?.clear) return;
  const tallies = new Map<string, Tally>();
  for (let node = 0; node < tree.count; node++) {
    const kind = tree.kind(node);
    // A reference to an earlier text is a few bytes long, so each text is searched once.
    const isText =
      kind === Kind.Stored
        ? tree.type(node) === 'String'
        : tree.isString(node) && tree.size(node) > 12;
    const text = isText
      ? String(tree.value(node)).slice(0, kind === Kind.Stored ? 2000 : SEARCHED_CHARS)
      : '';
    if (!/[=\\/*,]|[A-Z]{4}/.test(text)) continue;
    const [what] = SECRETS.find(([, pattern]) => pattern.test(text)) ?? [];
    if (what) tally(tallies, what, node, 0);
  }
  for (const [what, { node, count }] of tallies) {
    const { control, where } = holderOf(inspection, node);
    yield {
      id: 'readable-secret',
      severity: what === SECRETS[0][0] ? 'error' : 'warning',
      control,
      title: `${what} in ${where}${count > 1 ? `, and in ${plural(count - 1, 'more value')},` : ''} can be read by every visitor.`,
      fix: 'A signature does not hide anything. Keep it on the server, and change any password that has been exposed. ViewStateEncryptionMode="Always" hides the rest.',
    };
  }
}
