import type { KeyUse } from '../../model/declaration.ts';
import type { Declared } from '../markup/declared.ts';
import type { Project } from '../project.ts';
import { sourcesOf } from './filling.ts';
import { runsOf, type Run } from './runs.ts';

/** `owner` is the root of the page's or user control's tree. Undefined if its code never sets the key. */
export function keyUseOf(project: Project, owner: Declared, key: string): KeyUse | undefined {
  const runs = runsOf(project, owner);
  const direct = runs.filter(({ fact }) => fact.type.endsWith('-key') && fact.name === key);
  const setters = direct.filter(({ fact }) => fact.type === 'set-key');
  if (setters.length === 0) return undefined;
  // A property that wraps the key stands for it.
  const properties = new Set(
    direct.filter(({ method }) => method.isProperty).map(({ method }) => method.name),
  );
  const uses = [
    ...direct.filter(({ method }) => !properties.has(method.name)),
    ...runs.filter(({ fact, method }) => properties.has(fact.name) && !properties.has(method.name)),
  ];
  const isAssignment = ({ fact }: Run): boolean =>
    fact.type === 'set-key' || (fact.type === 'set' && !fact.member);
  const [sets, reads] = [uses.filter(isAssignment), uses.filter((run) => !isAssignment(run))];
  const isOnLoad = ({ phase, guard }: Run): boolean => phase !== 'event' && guard !== 'sometimes';
  // A method that reads the key may return it, and its callers then have the same object.
  const callsEditor = ({ method: { name }, guard }: Run): boolean =>
    guard !== 'first-load' &&
    runs.some(({ fact, method }) => fact.type === 'call' && fact.name === name && method.edits);
  const mayEdit = (run: Run): boolean =>
    run.guard !== 'first-load' &&
    (run.method.edits === true || run.fact.type === 'set' || run.fact.type === 'append');
  return {
    key,
    sets: sourcesOf([...setters, ...sets]),
    reads: sourcesOf(reads),
    isOnlyRead:
      sets.length > 0 && sets.every(isOnLoad) && !reads.some(mayEdit) && !reads.some(callsEditor),
  };
}
