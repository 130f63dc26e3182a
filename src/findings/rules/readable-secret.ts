import { Tree, STRING_KINDS } from '../../codec/tree.ts';
import { Kind } from '../../codec/value.ts';
import { plural } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { holderOf } from '../rule.ts';
import { tally, type Tally } from '../tally.ts';

const SEARCHED_CHARS = 100_000;
const SHORTEST_BYTES = 13;
const SIGN_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number('=\\/*,'.includes(String.fromCharCode(byte))),
);
const SECRETS: [what: string, severity: Finding['severity'], pattern: RegExp][] = [
  [
    'A connection string',
    'error',
    /\b(Data Source|Server|Host)\s?=[^;<>]{1,200};[^<>]{0,300}?\b(Initial Catalog|Database|User ?Id|Uid|Password|Pwd|Integrated Security)\s?=/i,
  ],
  [
    'SQL',
    'warning',
    /^\s{0,20}(SELECT\s[^<>]{1,2000}?\sFROM\s+[\w["]|INSERT\s+INTO\s|UPDATE\s+\S{1,200}\s+SET\s|DELETE\s+FROM\s|EXEC(UTE)?\s+[\w[])|^\s{0,20}[Ss]elect\s+(top \d+ |distinct )?(\*|[\w.[\]]+,[^<>]{1,2000}?)\s+[Ff]rom\s+[\w[]|^\s{0,20}[Ss]elect\s[^<>]{1,2000}?\s[Ff]rom\s+\S{1,200}\s+[Ww]here\s+\S{1,200}\s?=/,
  ],
  [
    'A path on the server',
    'warning',
    /\b[A-Za-z]:\\[\w .-]{2,100}\\[\w .-]|^\\\\[\w.-]{2,100}\\[\w$]|^\/(var\/www|srv|opt|usr)\/[\w.-]+\//,
  ],
];

/** The messages name the place and never the secret. */
export function* readableSecret(named: NamedState): Generator<Finding> {
  const { tree } = named.state;
  if (!tree || named.found.key?.clear) return;
  const tallies = new Map<string, Tally>();
  for (const node of tree.nodesOf([...STRING_KINDS, Kind.Stored], SHORTEST_BYTES)) {
    const kind = tree.kind(node);
    // A reference to an earlier text is a few bytes long, so each text is searched once.
    const isText = kind === Kind.Stored ? tree.type(node) === 'String' : mayHoldSecret(tree, node);
    if (!isText) continue;
    const text = String(tree.value(node)).slice(0, kind === Kind.Stored ? 2000 : SEARCHED_CHARS);
    if (!/[=\\/*,]|[A-Z]{4}/.test(text)) continue;
    const [what] = SECRETS.find(([, , pattern]) => pattern.test(text)) ?? [];
    if (what) tally(tallies, what, node, 0);
  }
  for (const [what, severity] of SECRETS) {
    if (!tallies.has(what)) continue;
    const { node, count } = tallies.get(what)!;
    const { control, where } = holderOf(named, node);
    yield {
      id: 'readable-secret',
      severity,
      control,
      title: `${what} in ${where}${count > 1 ? `, and in ${plural(count - 1, 'more value')},` : ''} can be read by every visitor.`,
      fix: 'A signature does not hide anything. Keep it on the server, and change any password that has been exposed. ViewStateEncryptionMode="Always" hides the rest.',
    };
  }
}

/** Each secret has one of a few signs or a word in capitals, and the bytes show that without decoding. */
function mayHoldSecret(tree: Tree, node: number): boolean {
  const { bytes } = tree;
  const start = tree.offset(node);
  const end = start + tree.size(node);
  for (let at = start, capitals = 0; at < end; at++) {
    capitals = bytes[at] >= 0x41 && bytes[at] <= 0x5a ? capitals + 1 : 0;
    if (capitals === 4 || SIGN_BYTES[bytes[at]]) return true;
  }
  return false;
}
