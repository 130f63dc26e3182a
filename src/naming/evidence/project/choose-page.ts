import type { FoundState } from '../../../model/state.ts';
import { methodsOf } from '../../../project/code/code-behind.ts';
import { compositions } from '../../../project/compose.ts';
import { candidatePages, WEIGHTS, type PageCandidate } from '../../../project/find-page.ts';
import type { Declared } from '../../../project/markup/declared.ts';
import type { Project } from '../../../project/project.ts';
import type { Draft } from '../../draft.ts';
import { Aligner } from './aligner.ts';
import { allMatches, isClean, type Fit, type Match } from './fit.ts';
import { filesWithIds } from './loaded-controls.ts';
import { judgeByFields, postedIds } from './posted-ids.ts';

// Decides which page of the project, if any, a state comes from.

export interface ChosenPage {
  file: string;
  children: Declared[];
  matches: Match[];
}

interface Attempt extends ChosenPage {
  fit: Fit;
  weight: number;
}

const MAX_PAGES = 12;
const MAX_UNNAMED_PAGES = 300;
/** What a field that the page's own file declares adds to its weight, and how many of those count. */
const OWN_FIELDS = { weight: 0.5, most: 4 };
/** For a state that nothing else ties to a page. */
const MIN_TELLING_SHAPES = 2;

/** Without a page that fits, it gives the reason. */
export function choosePage(draft: Draft, project: Project, found: FoundState): ChosenPage | string {
  const addressed = candidatePages(project, found).slice(0, MAX_PAGES);
  const fields = postedIds(draft.page);
  const attempt = ({ file, weight }: { file: string; weight: number }): Attempt[] => {
    const aligner = new Aligner(draft, project);
    const attempts: Attempt[] = [];
    for (const children of compositions(project, file)) {
      const fit = aligner.children(0, children);
      if (fit.conflicts > fit.proofs) continue;
      const { isRefuted, ownFields } = judgeByFields(project, { file, children }, fit, fields);
      if (isRefuted || !fits(fit, weight, file, ownFields)) continue;
      attempts.push({
        file,
        children,
        fit,
        weight: weight + Math.min(ownFields, OWN_FIELDS.most) * OWN_FIELDS.weight,
        matches: fit.matches,
      });
      if (attempts.length === 1 && isClean(fit) && fit.proofs > 0 && !setsMaster(project, file))
        break;
    }
    return attempts;
  };
  // A page that the address or the generator rules out is not worth the time.
  let attempts = addressed
    .filter(({ weight }) => weight > addressed[0].weight - WEIGHTS.address)
    .flatMap(attempt);
  if (attempts.length === 0)
    attempts = addressed
      .filter(({ weight }) => weight <= addressed[0].weight - WEIGHTS.address)
      .flatMap(attempt);
  if (attempts.length === 0) {
    const ids = [
      ...draft.ids.filter((id) => id !== undefined),
      ...fields.flatMap(({ parts }) => parts.slice(-2)),
    ];
    const others =
      ids.length > 0
        ? filesWithIds(project, ids, /\.aspx$/i)
        : project.pages.slice(0, MAX_UNNAMED_PAGES).map(({ path }) => path);
    attempts = others
      .filter((file) => !addressed.some((each) => each.file === file))
      .flatMap((file) => attempt({ file, weight: 0 }));
  }

  const rank = ({ fit, weight }: Attempt): number => fit.score + weight;
  const top = Math.max(...attempts.map(rank));
  const [best, ...equals] = attempts.filter((each) => rank(each) > top - 0.01);
  if (!best) return whyNone(project, addressed[0]);
  const twin = equals.find(({ file }) => file !== best.file);
  if (twin)
    return `Both ${best.file} and ${twin.file} fit this state. Give the page’s address, or open only its application’s folder.`;
  return equals.reduce(withoutDisagreement, best);
}

function fits(fit: Fit, weight: number, file: string, ownFields: number): boolean {
  const { proofs, conflicts, tellingShapes } = fit;
  if (weight >= WEIGHTS.fileName) return proofs > 0 || ownFields > 0 || hasAny(fit, file, false);
  // The master page fits every page of its site, so the page's own controls must speak.
  return (
    conflicts === 0 &&
    (proofs > 0
      ? hasAny(fit, file, true)
      : isClean(fit) &&
        hasAny(fit, file, true) &&
        (weight > 0 || tellingShapes >= MIN_TELLING_SHAPES))
  );
}

function hasAny({ matches, additions }: Fit, file: string, mustBeOwn: boolean): boolean {
  for (const { declared, inner } of allMatches(matches))
    if (declared && (mustBeOwn ? declared.owner === file : inner.length === 0)) return true;
  return !mustBeOwn && additions === 0;
}

function setsMaster(project: Project, page: string): boolean {
  return methodsOf(project, page).some(({ facts }) =>
    facts.some(({ type, name, member }) => type === 'set' && (member ?? name) === 'masterpagefile'),
  );
}

/** Where two master pages fit equally well, only what both give is kept. */
function withoutDisagreement(first: Attempt, second: Attempt): Attempt {
  const placeOf = ({ declared }: Match): string => `${declared?.file} ${declared?.line}`;
  const places = new Map(
    [...allMatches(second.matches)].map((match) => [match.control, placeOf(match)]),
  );
  const agreed = (match: Match): Match => ({
    ...(places.get(match.control) === placeOf(match) ? match : { control: match.control }),
    inner: match.inner.map(agreed),
  });
  return { ...first, matches: first.matches.map(agreed) };
}

function whyNone(project: Project, likeliest: PageCandidate | undefined): string {
  if (!likeliest || likeliest.weight < WEIGHTS.fileName)
    return 'No page of the project matches this one, so it gives no names.';
  const { file } = likeliest;
  const master = project.resolve(project.directive(file).masterpagefile, file)?.path;
  const unreadable = [file, master].find((each) => each && project.problemOf(each));
  return unreadable
    ? `${unreadable} gives no names, as it cannot be parsed: ${project.problemOf(unreadable)}.`
    : `The markup of ${file} does not match this page, so it gives no names. It may be another project’s, or much newer.`;
}
