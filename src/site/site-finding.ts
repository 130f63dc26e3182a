import { plural, formatBytes, pageName } from '../lib/format.ts';
import { sourceText } from '../model/declaration.ts';
import type { Finding } from '../model/finding.ts';
import type { RankedControl } from './rank.ts';

/** The advice of the page where the risk is worst, with the weight and the saving of all pages. */
export function siteFinding({
  worst,
  occurrences,
  chars,
  savesChars = 0,
}: RankedControl<unknown>): Finding | undefined {
  const { finding, source, isLikely, url } = worst;
  if (!finding || occurrences.length === 1) return finding;
  const pages = plural(occurrences.length, 'page');
  const isSameOnAll = occurrences.every((each) => each.finding?.risk === finding.risk);
  return {
    ...finding,
    answer: {
      ...finding.answer!,
      facts: [
        isLikely ? 'likely' : '',
        source ? sourceText(source) : '',
        `${formatBytes(chars)} on ${pages}`,
      ].filter(Boolean),
      reason: `${isSameOnAll ? '' : `The risk is worst on ${pageName(url)}. `}${finding.answer!.reason}`,
      gain: `${finding.risk === 'risky' ? 'At best, that' : 'That'} takes ${formatBytes(savesChars)} off the ${pages} together.`,
    },
  };
}
