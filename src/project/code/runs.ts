import { append } from '../../lib/lists.ts';
import type { Phase } from '../../model/declaration.ts';
import { idOf, isSet, type Declared } from '../markup/declared.ts';
import type { Project } from '../project.ts';
import { methodsOf, type PlacedMethod } from './code-behind.ts';
import { within, type CodeFact, type Guard } from './facts.ts';

// Follows calls from a page's events, to learn when each statement runs.

export interface Run {
  fact: CodeFact;
  method: PlacedMethod;
  phase: Phase | 'event';
  guard: Guard;
  /** The call in the event's own handler that leads here, and the method that it calls. */
  entry?: { file: string; line: number; callee: PlacedMethod };
}

const PHASES = new Map<string, Phase>([
  ['preinit', 'init'],
  ['init', 'init'],
  ['initcomplete', 'init'],
  ['preload', 'load'],
  ['load', 'load'],
  ['loadcomplete', 'prerender'],
  ['prerender', 'prerender'],
]);
const MAX_CALL_DEPTH = 30;

/** `control` is the one asked about: its own Init, Load and PreRender run on every request too. */
export function runsOf(project: Project, control: Declared): Run[] {
  const methods = methodsOf(project, control.owner);
  const byName = new Map<string, PlacedMethod[]>();
  for (const method of methods) append(byName, method.name, method);
  const facts = methods.flatMap((method) => method.facts);
  const named = (wanted: CodeFact['type']): Set<string> =>
    new Set(facts.filter(({ type }) => type === wanted).map(({ name }) => name));
  const [called, mentioned] = [named('call'), named('mention')];
  const isAutoWired = !isSet(project.directive(control.owner), 'autoeventwireup', 'false');
  const id = idOf(control)?.toLowerCase();

  const phaseOf = ({ name, handles }: PlacedMethod): Phase | undefined => {
    const events = [
      ...handles
        .map((each) => each.split('.'))
        .flatMap(([object, event]) => (['me', 'mybase', id].includes(object) ? [event] : [])),
      ...[...PHASES.keys()].filter(
        (event) => control.tag?.settings[`on${event}`]?.toLowerCase() === name,
      ),
      /^on(.*)/.exec(name)?.[1],
      isAutoWired || mentioned.has(name) ? /^page_(.*)/.exec(name)?.[1] : undefined,
    ];
    return events.map((event) => PHASES.get(event ?? '')).find(Boolean);
  };

  const runs: Run[] = [];
  const seen = new Map<PlacedMethod, Set<string>>();
  const visit = (
    method: PlacedMethod,
    phase: Run['phase'],
    outer: Guard,
    entry: Run['entry'],
    depth: number,
  ): void => {
    const ways = seen.get(method) ?? seen.set(method, new Set()).get(method)!;
    if (ways.has(phase + outer) || depth > MAX_CALL_DEPTH) return;
    ways.add(phase + outer);
    for (const fact of method.facts) {
      const guard = within(outer, fact.guard);
      runs.push({ fact, method, phase, guard, entry });
      // `base.OnLoad(e)` calls a method that is an event's own anyway.
      const callees =
        fact.type === 'call' ? (byName.get(fact.name) ?? []).filter((each) => !phaseOf(each)) : [];
      // Of an override and its base, the first runs. Between overloads in one file there is no telling.
      const isSure = (callee: PlacedMethod): boolean =>
        callee === callees[0] && callees[1]?.file !== callee.file;
      for (const callee of callees)
        visit(
          callee,
          phase,
          isSure(callee) ? guard : within(guard, 'sometimes'),
          entry ?? { file: method.file, line: fact.line, callee },
          depth + 1,
        );
    }
  };
  /** An override of OnLoad decides whether the base class's runs, and that raises the event. */
  const guardOf = (method: PlacedMethod, phase: Phase): Guard => {
    const overrides = byName.get(`on${phase}`) ?? [];
    const before = overrides.includes(method)
      ? overrides.slice(0, overrides.indexOf(method))
      : overrides;
    return before
      .map((each) => each.facts.find(({ name }) => name === each.name)?.guard ?? 'sometimes')
      .reduce(within, 'always');
  };
  for (const method of methods) {
    const phase = phaseOf(method);
    if (phase) visit(method, phase, guardOf(method, phase), undefined, 0);
    else if (!called.has(method.name) || mentioned.has(method.name) || method.handles.length > 0)
      visit(method, 'event', 'sometimes', undefined, 0);
  }
  return runs;
}
