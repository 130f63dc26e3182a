// Controls and elements come in the same order. Sure matches fence in the doubtful ones, as in a
// patience diff, and what stays ambiguous stays unplaced.
import { append } from '../../../lib/lists.ts';
import { longestRising } from '../../../lib/sorted.ts';
import type { Clue, Spot } from './clues.ts';

export interface Seeker {
  control: number;
  clue: Clue;
  spot?: Spot;
  /** It rests on little agreement, or it is out of order. */
  isDoubtful?: boolean;
}

/** With less agreement than this, a lone match counts only between fences. */
const TELLING = 5;
/** With this much, a match counts even out of order, as when a page renders its parts elsewhere. */
const UNMISTAKABLE = 12;
const RUN = 3;
const MAX_ROUNDS = 4;

/** Sets the `spot` of each seeker that can be placed between two places in the order of elements. */
export function align(seekers: Seeker[], first: number, last: number, round = 0): void {
  const groups = new Map<Clue, Seeker[]>();
  for (const seeker of seekers) append(groups, seeker.clue, seeker);
  // Scanning is rationed, so the longest texts go first.
  for (const [clue, group] of [...groups].sort(([one], [other]) => other.strength - one.strength)) {
    const isWeak = clue.strength < TELLING && group.length < RUN;
    if (round === 0 && (isWeak || clue.strength === 0)) continue;
    const spots = clue.find(first, last, group.length + 1);
    if (spots.length === group.length)
      group.forEach((seeker, at) => Object.assign(seeker, { spot: spots[at], isDoubtful: isWeak }));
  }
  const fences = longestOrderedRun(seekers.filter(({ spot }) => spot));
  let gap: Seeker[] = [];
  let from = first;
  const fill = (to: number): void => {
    if (gap.length > 0 && fences.size > 0 && round < MAX_ROUNDS) align(gap, from, to, round + 1);
    gap = [];
  };
  for (const seeker of seekers) {
    if (fences.has(seeker)) {
      fill(seeker.spot!.order - Number(seeker.clue.isOwnElement));
      from = seeker.spot!.order;
    } else if (seeker.spot && round === 0 && seeker.clue.strength >= UNMISTAKABLE) {
      seeker.isDoubtful = true;
    } else {
      seeker.spot = undefined;
      gap.push(seeker);
    }
  }
  fill(last);
}

function longestOrderedRun(placed: Seeker[]): Set<Seeker> {
  const orders = placed.map(({ spot }) => spot!.order + 1);
  return new Set(longestRising(orders, true).map((at) => placed[at]));
}
