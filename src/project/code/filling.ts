import { kindNamed } from '../../controls/catalog/catalog.ts';
import type { DeclaredUse, Phase, Source } from '../../model/declaration.ts';
import { idOf, type Declared } from '../markup/declared.ts';
import { pathFrom } from '../paths.ts';
import type { Project } from '../project.ts';
import { codeFilesOf } from './code-behind.ts';
import type { CodeFact } from './facts.ts';
import { runsOf, type Run } from './runs.ts';

// Where and when code fills a control, and what else it does that would be lost without view state.

export type Filling = Pick<
  DeclaredUse,
  'alwaysIn' | 'fills' | 'fillsOn' | 'call' | 'doubts' | 'rowReads' | 'isBoundWithPage'
>;

const CONTENT = /^(text|innerhtml|innertext|value|content)$/;
const ADDS_ITEMS = /^(items|nodes|rows|tabs)\.(add|addrange|addat|insert|clear)$/;
const CHANGES = /(^|\.)(add\w*|insert\w*|remove\w*|clear|load\w*|sort|rebind)$/;
/** Kept in control state, or posted by the browser. */
const KEPT_ANYWAY =
  /^(pageindex|editindex|selectedindex|selectedvalue|datakeynames|id|items\..*selected)$/;
const ROWS = /^(rows|items|datakeys|selectedrow|selecteditem|controls|findcontrol)\b/;
const OWN_CONTENT = /^(text|innerhtml|innertext|value|content|nodes)\b/;
const PHASE_ORDER: Run['phase'][] = ['init', 'load', 'event', 'prerender'];
const MAX_LISTED = 6;

export function sourcesOf(runs: readonly Run[]): Source[] {
  const byLine = new Map(
    runs.map(({ method: { file }, fact: { line } }) => [`${file} ${line}`, { file, line }]),
  );
  return [...byLine.values()].slice(0, MAX_LISTED);
}

export function fillingOf(project: Project, control: Declared): Filling {
  const all = runsOf(project, control);
  const { settings, isBound } = control.tag!;
  const id = idOf(control)?.toLowerCase();
  const own = all.filter(({ fact }) => fact.name === id);
  const isAlways = ({ guard }: Run): boolean => guard === 'always';
  const is =
    (type: CodeFact['type'], member: RegExp) =>
    ({ fact }: Run): boolean =>
      fact.type === type && member.test(fact.member ?? '');

  const sources = own.filter(is('set', /^datasource$/));
  const pageBinds =
    isBound || sources.length > 0
      ? all.filter(({ fact }) => fact.type === 'call' && fact.name === 'databind')
      : [];
  const binds = [...own.filter(is('invoke', /^databind$/)), ...pageBinds];
  const texts = own.filter((run) => is('set', CONTENT)(run) || is('append', CONTENT)(run));
  const adds = own.filter(is('invoke', ADDS_ITEMS));
  const fills = [...sources, ...binds, ...texts, ...adds].sort(
    (first, second) => first.fact.line - second.fact.line,
  );

  const hasRows = kindNamed(control.class!.stock ?? control.class!.name)?.role === 'repeater';
  const reads = own.filter(
    (run) =>
      !fills.includes(run) &&
      /^(read|invoke)$/.test(run.fact.type) &&
      [ROWS, OWN_CONTENT].some((each) => each.test(run.fact.member!)),
  );
  const isFromItself = ({ method, fact }: Run): boolean =>
    reads.some((read) => read.method === method && read.fact.line === fact.line);
  // Rows are made anew by each DataBind(), whichever branch gave their source. A list without one keeps its items.
  const hasSource =
    sources.length > 0
      ? sources.some(isAlways) ||
        (hasRows && sources.length > 1 && sources.every(({ guard }) => guard === 'sometimes'))
      : isBound;
  const always =
    binds.length + sources.length > 0
      ? hasSource
        ? binds.find(isAlways)
        : undefined
      : (texts.find((run) => isAlways(run) && run.fact.type === 'set' && !isFromItself(run)) ??
        adds.find((run) => isAlways(run) && !run.fact.member!.endsWith('clear')));
  const isBeforeFill = (run: Run): boolean =>
    always !== undefined &&
    (PHASE_ORDER.indexOf(run.phase) - PHASE_ORDER.indexOf(always.phase) ||
      all.indexOf(run) - all.indexOf(always)) < 0;
  const firstLoad = fills.filter(({ guard }) => guard === 'first-load');
  // What fills it again after Init, or after the first load, is kept only by its view state.
  const isRefill = (run: Run): boolean =>
    !isAlways(run) &&
    (always
      ? always.phase === 'init' || adds.includes(run)
      : firstLoad.length > 0 && !firstLoad.some(({ fact }) => fact === run.fact));
  const isInBinding = ({ method }: Run): boolean =>
    /bound|binding|created/.test([method.name, ...method.handles].join());

  const alwaysSet = new Set(own.filter(isAlways).map(({ fact }) => fact.member));
  const isLost = (run: Run): boolean => {
    const { type, member = '' } = run.fact;
    // What a method does with a control that is passed to it cannot be followed.
    if (type === 'mention') return true;
    if (reads.includes(run) && isBeforeFill(run) && !isInBinding(run)) return true;
    if (fills.includes(run)) return isRefill(run);
    if (isAlways(run) || alwaysSet.has(member)) return false;
    if (KEPT_ANYWAY.test(member)) return /^Data(Grid|List)$/.test(control.class!.stock ?? '');
    return type === 'set' || (type === 'invoke' && CHANGES.test(member));
  };
  const sourceId = settings.datasourceid?.toLowerCase();
  // A data source does not keep its command, so binding again could give other rows.
  const commands = all.filter(
    (run) =>
      run.fact.name === sourceId &&
      !isAlways(run) &&
      is('set', /^(select(command|method)|filterexpression|where|data(file)?|xpath)$/)(run),
  );

  const entry = firstLoad[0]?.entry;
  const ids = new Set(project.file(control.owner)?.ids);
  const isOnlyFill =
    entry &&
    firstLoad.every((run) => run.entry === entry) &&
    all.every(
      (run) =>
        run.entry !== entry ||
        run.fact.name === id ||
        run.fact.type === 'read' ||
        !(
          ids.has(run.fact.name) ||
          /^(set-key|set (session|application)|call databind)/.test(
            `${run.fact.type} ${run.fact.name}`,
          )
        ),
    );
  const shown = always ? fills.filter(isAlways) : firstLoad.length > 0 ? firstLoad : fills;
  const isBoundWithPage =
    !always && sources.length > 0 && shown.some((run) => pageBinds.includes(run));
  return {
    isBoundWithPage,
    rowReads: sourcesOf(
      hasRows
        ? reads.filter(
            (run) =>
              run.phase === 'event' &&
              ROWS.test(run.fact.member!) &&
              !isInBinding(run) &&
              !fills.some(({ method }) => method === run.method),
          )
        : [],
    ),
    alwaysIn: always?.phase as Phase | undefined,
    fills: sourcesOf(isBoundWithPage ? shown.filter((run) => !pageBinds.includes(run)) : shown),
    fillsOn:
      always || fills.length === 0 ? undefined : firstLoad.length > 0 ? 'first-load' : 'event',
    call: isOnlyFill && !always ? { file: entry.file, line: entry.line } : undefined,
    doubts: [
      ...sourcesOf([...own.filter(isLost), ...commands]),
      ...foundElsewhere(project, control),
    ].slice(0, MAX_LISTED),
  };
}

/** Other code can reach a control in a template, a master page or a user control only by FindControl. */
function foundElsewhere(project: Project, control: Declared): Source[] {
  const id = idOf(control)?.toLowerCase();
  const root = project.rootOf(control.owner);
  const isPage = /\.aspx$/i.test(control.owner);
  const own = codeFilesOf(project, control.owner);
  return project.index.files
    .filter(
      ({ path }) =>
        pathFrom(root, path) !== undefined &&
        (own.includes(path) || !isPage || !/\.aspx(\.\w+)?$/i.test(path)),
    )
    .flatMap(({ path, code }) =>
      (code?.foundIds ?? [])
        .filter((each) => each.id === id)
        .map(({ line }) => ({ file: path, line })),
    );
}
