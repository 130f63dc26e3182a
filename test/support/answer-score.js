// Holds the answers that the page alone gives against what is known of the shared pages.
import { sharedBytes, sharedJson } from './shared.js';

export const SITES_WITH_TRUTH = ['harbour', 'screwturn'];

const RISKS = ['safe', 'rebind', 'risky'];

/** A file's main state as the report gives it, with its controls by path. `library` is the package's exports. */
export function reportOn({ inspectInput, readInput, reportJson }, file, project) {
  const [main] = inspectInput(readInput(sharedBytes(file)), project);
  let json = '';
  for (const piece of reportJson({ inspections: [main] })) {
    // The raw values come last, and take most of the time.
    const isRest = piece === ',"tree":';
    json += isRest ? '}]}' : piece;
    if (isRest) break;
  }
  const [state] = JSON.parse(json).states;
  const controls = new Map();
  const visit = (control) => {
    controls.set(control.path, control);
    control.children.forEach(visit);
  };
  if (state.controls) visit(state.controls);
  return { state, controls };
}

export function scoreCorpusAnswers(library) {
  const score = { pages: 0, missed: [], wrongIds: [] };
  for (const [file, { path, name, kind }] of Object.entries(sharedJson('corpus-answers.json'))) {
    const { state, controls } = reportOn(library, `corpus/${file}`);
    const first = controls.get(state.heaviest[0].path);
    const told = `${file}: ${first.kind} ${first.id} at ${first.path}, for ${kind} ${name} at ${path}`;
    score.pages++;
    if (first.path !== path || first.id !== name || (kind && first.kind !== kind))
      score.missed.push(told);
    const { id } = controls.get(path);
    if (id !== undefined && id !== name) score.wrongIds.push(`${file}: ${id} for ${name}`);
  }
  return score;
}

export function scoreSite(library, site) {
  const score = {
    certain: 0,
    likely: 0,
    wrong: [],
    wrongLikely: [],
    bytes: 0,
    namedBytes: 0,
    unnamed: [],
    heavy: 0,
    missed: [],
  };
  for (const [page, truth] of Object.entries(sharedJson(`sites/${site}/truth.json`))) {
    const { state, controls } = reportOn(library, `sites/${site}/pages/${page}`);
    if (controls.size === 0) continue;
    const real = new Map(
      Object.entries(truth.controls).map(([path, each]) => [each.statePath ?? path, each]),
    );
    const owned = new Map();
    const visit = (control, outer) => {
      const own = real.get(control.path);
      if (own && control.path !== '') check(score, `${page} ${control.path}`, control, own);
      const tagged = own?.file && own.base !== 'DataBoundLiteralControl' ? control : outer;
      if (tagged) owned.set(tagged, (owned.get(tagged) ?? 0) + control.ownBytes);
      control.children.forEach((child) => visit(child, tagged));
    };
    visit(state.controls);
    for (const [control, bytes] of owned) {
      const { id, base, invisible } = real.get(control.path);
      if (!id || invisible || base === 'Literal') continue;
      score.bytes += bytes;
      if (control.id === id) score.namedBytes += bytes;
      else score.unnamed.push({ bytes, text: `${page} ${control.path}: ${base} ${id}` });
    }
    if (typeof truth.heaviest !== 'string') continue;
    score.heavy++;
    const wanted = truth.controls[truth.heaviest]?.statePath ?? truth.heaviest;
    if (state.heaviest[0].path !== wanted)
      score.missed.push(`${page}: ${state.heaviest[0].path} for ${wanted}`);
  }
  return score;
}

function check(score, place, control, real) {
  const isCertain = control.certainty === 'certain';
  const classes = [real.base, real.type.split(/[.+]/).at(-1)];
  if (!isCertain && /List(Box)?$/.test(real.base) && real.base !== 'DataList')
    classes.push('ListControl');
  const claims = [
    [control.id, control.id === real.id],
    [control.kind, classes.includes(control.kind)],
    // The server makes up a generated ID only when it is first asked for.
    [real.uniqueId && control.uniqueId, control.uniqueId === real.uniqueId],
  ];
  for (const [claim, isRight] of claims) {
    if (!claim) continue;
    score[isCertain ? 'certain' : 'likely']++;
    if (!isRight)
      score[isCertain ? 'wrong' : 'wrongLikely'].push(
        `${place}: ${claim} for ${real.base} ${real.id} (${real.uniqueId})`,
      );
  }
}

/** With the project, every byte counts, and a name is right only with its file and line. */
export function scoreSources(library, site, project) {
  const score = { given: 0, wrong: [], bytes: 0, rightBytes: 0, missed: [], wrongPages: [] };
  for (const [page, truth] of Object.entries(sharedJson(`sites/${site}/truth.json`))) {
    const { state, controls } = reportOn(library, `sites/${site}/pages/${page}`, project);
    if (controls.size === 0) continue;
    if (`~/${state.page}` !== truth.page)
      score.wrongPages.push(`${page}: ${state.page ?? state.notes}`);
    const real = new Map(
      Object.entries(truth.controls).map(([path, each]) => [each.statePath ?? path, each]),
    );
    const visit = (control, outer) => {
      const own = real.get(control.path);
      const isRight =
        own?.file?.toLowerCase() === control.source?.file.toLowerCase() &&
        own?.line === control.source?.line &&
        (own?.id ?? undefined) === control.id;
      const text = `${page} ${control.path}: ${control.id} ${control.source?.file}:${control.source?.line} for ${own?.base} ${own?.id} ${own?.file}:${own?.line}`;
      score.given += Number(Boolean(control.source));
      if (control.source && !isRight) score.wrong.push(text);
      const tagged = own?.file ? { isRight, text } : outer;
      if (tagged) score.bytes += control.ownBytes;
      if (tagged?.isRight) score.rightBytes += control.ownBytes;
      else if (own?.file) score.missed.push({ text, bytes: control.totalBytes });
      control.children.forEach((child) => visit(child, tagged));
    };
    visit(state.controls);
  }
  return score;
}

export function scoreUsages(library, project) {
  const score = { pages: 0, unequal: [], tooMild: [], riskyForNothing: [], wrongSavings: [] };
  for (const [page, answer] of Object.entries(sharedJson('sites/usages/answers.json'))) {
    const { state } = reportOn(library, `sites/usages/pages/${page}`, project);
    const { risk, savesChars } =
      state.findings.find(({ id, path }) => id === 'heavy-control' && path === answer.path) ?? {};
    const told = `${page}: ${risk} for ${answer.risk}`;
    score.pages++;
    if (risk !== answer.risk) score.unequal.push(told);
    if (RISKS.indexOf(risk) < RISKS.indexOf(answer.risk)) score.tooMild.push(told);
    if (risk === 'risky' && answer.risk !== 'risky') score.riskyForNothing.push(told);
    // The page's own value is taken out, not turned off.
    if (answer.path !== '' && savesChars !== answer.chars - answer.charsAfter)
      score.wrongSavings.push(`${page}: ${savesChars} for ${answer.chars - answer.charsAfter}`);
  }
  return score;
}
