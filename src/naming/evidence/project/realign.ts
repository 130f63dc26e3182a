import { doubted, emptyFit, sumOf, type Fit } from './fit.ts';

// Pairs a container's saved children with its declared ones, where code or an edit has shifted them.

export interface Siblings {
  /** Each saved child's index among all children. */
  keys: readonly number[];
  /** Undefined if the saved child at `at` cannot be the declared one at `index`. */
  fit(at: number, index: number): Fit | undefined;
  /** The fit of a saved child that is paired with nothing. */
  leftOver(at: number, isPastTheEnd: boolean): Fit;
  declaredCount: number;
  /** Shifts that an ID suggests. */
  suggestedShifts: readonly number[];
}

const NEAR_SHIFTS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6];
const MAX_SHIFTS = 24;
const SHIFT_COST = 1.2;

interface Step {
  shift: number;
  fit: Fit;
  isPaired: boolean;
  total: number;
  before?: Step;
}

/** Finds the best run of shifts, each change of which has a cost. */
export function realign({ keys, fit, leftOver, declaredCount, suggestedShifts }: Siblings): Fit {
  const shifts = [...new Set([...NEAR_SHIFTS, ...suggestedShifts])].slice(0, MAX_SHIFTS);
  let steps: Step[] = [{ shift: 0, fit: emptyFit(), isPaired: false, total: 0 }];
  keys.forEach((key, at) => {
    steps = shifts.map((shift) => {
      const [paired, alone] = [fit(at, key - shift), leftOver(at, key - shift >= declaredCount)];
      const isPaired = paired !== undefined && paired.score >= alone.score;
      let best: Step = { shift, fit: isPaired ? paired : alone, isPaired, total: -Infinity };
      for (const before of steps) {
        const isInOrder = !before.isPaired || key - shift > keys[at - 1] - before.shift;
        const isAllowed = before.shift === shift || (isPaired && isInOrder);
        const total = before.total + best.fit.score - (before.shift === shift ? 0 : SHIFT_COST);
        if (isAllowed && total > best.total) best = { ...best, total, before };
      }
      return best;
    });
  });
  const path: Step[] = [];
  for (
    let step = steps.reduce((best, next) => (next.total > best.total ? next : best));
    step.before;
    step = step.before
  )
    path.push(step);
  path.reverse();
  const sum = sumOf(path.map((step, at) => vouchedFor(path, at) ?? leftOver(at, false)));
  return { ...sum, score: path.at(-1)!.total };
}

/** Once anything has shifted, position alone counts only between neighbours that the page confirms. */
function vouchedFor(path: readonly Step[], at: number): Fit | undefined {
  const { fit, shift, isPaired } = path[at];
  if (!isPaired || fit.proofs > 0) return fit;
  const holds = (direction: number): boolean | undefined => {
    for (let other = at + direction; path[other]; other += direction) {
      if (path[other].shift !== shift || path[other].fit.matches[0]?.origin === 'mismatch')
        return false;
      if (path[other].isPaired && path[other].fit.proofs > 0) return true;
    }
    return direction < 0 ? shift === 0 : undefined;
  };
  const [before, after] = [holds(-1), holds(1)];
  if (before && after !== false) return shift === 0 || after ? fit : doubted(fit);
  return fit.tellingShapes > 0 && fit.conflicts === 0 ? doubted(fit) : undefined;
}
