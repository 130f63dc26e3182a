import type { Declared } from '../../../project/markup/declared.ts';

/** How well a part of the state goes with a part of the markup. */
export interface Fit {
  score: number;
  /** Controls whose ID the page gives too. */
  proofs: number;
  /** Controls whose state is one that few kinds of control save. */
  tellingShapes: number;
  /** Controls that cannot be what the markup has in their place. */
  conflicts: number;
  /** Controls that the markup has no place for. */
  additions: number;
  matches: Match[];
}

export interface Match {
  control: number;
  /** Absent for a control that has no tag, such as a row. */
  declared?: Declared;
  /** It rests on position alone, where the positions have shifted. */
  isDoubtful?: boolean;
  /** Why the markup has nothing for it. */
  origin?: 'code' | 'mismatch';
  /** The user control that code loaded here. */
  loadedFile?: string;
  inner: Match[];
}

export function emptyFit(): Fit {
  return { score: 0, proofs: 0, tellingShapes: 0, conflicts: 0, additions: 0, matches: [] };
}

export function sumOf(fits: readonly Fit[]): Fit {
  const sum = emptyFit();
  for (const fit of fits) {
    sum.score += fit.score;
    sum.proofs += fit.proofs;
    sum.tellingShapes += fit.tellingShapes;
    sum.conflicts += fit.conflicts;
    sum.additions += fit.additions;
    for (const match of fit.matches) sum.matches.push(match);
  }
  return sum;
}

/** Makes what fits inside a control into the fit of that control. */
export function wrap(inner: Fit, match: Omit<Match, 'inner'>): Fit {
  return { ...inner, matches: [{ ...match, inner: inner.matches }] };
}

export function doubted(fit: Fit): Fit {
  return { ...fit, matches: fit.matches.map((match) => ({ ...match, isDoubtful: true })) };
}

export function isClean({ conflicts, additions }: Fit): boolean {
  return conflicts === 0 && additions === 0;
}

export function* allMatches(matches: readonly Match[]): Generator<Match> {
  for (const match of matches) {
    yield match;
    yield* allMatches(match.inner);
  }
}
