import { formatBytes, plural } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import type { NamedState } from '../../naming/named-state.ts';

const GROWING_POSTBACKS = 3;
const GROWN_CHARS = 200;

export function* growing({ found: { history = [] } }: NamedState): Generator<Finding> {
  const start = Math.max(
    0,
    history.findLastIndex((chars, at) => at > 0 && chars <= history[at - 1]),
  );
  const [first, last, postbacks] = [history[start], history.at(-1)!, history.length - 1 - start];
  if (postbacks < GROWING_POSTBACKS || last - first < GROWN_CHARS) return;
  yield {
    id: 'growing-state',
    severity: 'warning',
    title: `The state grew with each of the last ${plural(postbacks, 'postback')}, from ${formatBytes(first)} to ${formatBytes(last)}.`,
    fix: 'The Changes view shows what is added. Look for items or text appended in Page_Load outside if (!IsPostBack), and for AppendDataBoundItems.',
  };
}
