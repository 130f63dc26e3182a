import { declaredInside } from './markup/declared.ts';
import { fileType } from './paths.ts';
import type { Project } from './project.ts';

const MAX_TRAIL = 100;

export interface ProjectProblem {
  file: string;
  message: string;
}

/** The files that cannot be read, and those whose references lead nowhere or in a circle. */
export function projectProblems(project: Project): ProjectProblem[] {
  const problems: ProjectProblem[] = [];
  const references = new Map<string, string[]>();
  for (const { path: file, problem } of project.index.files) {
    const tree = fileType(file) === 'markup' ? project.build(file) : problem;
    if (typeof tree === 'string') problems.push({ file, message: tree });
    if (typeof tree !== 'object') continue;
    const classes = [...declaredInside(tree)].flatMap((each) => each.class ?? []);
    const masterPath = project.directive(file).masterpagefile;
    const master = project.resolve(masterPath, file)?.path;
    const missing = [
      ...classes.flatMap((each) => each.missing ?? []),
      ...(masterPath && !master ? [project.whyMissing(masterPath, file)] : []),
    ];
    for (const what of new Set(missing)) problems.push({ file, message: `it uses ${what}` });
    references.set(
      file,
      [...new Set([...classes.map((each) => each.file), master])].filter(
        (each) => each !== undefined,
      ),
    );
  }
  return [...problems, ...circles(references)];
}

function circles(references: Map<string, string[]>): ProjectProblem[] {
  const found: ProjectProblem[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]): void => {
    if (trail.includes(file)) {
      const circle = [...trail.slice(trail.indexOf(file)), file].join(' → ');
      found.push({ file, message: `it refers to itself in a circle: ${circle}` });
    } else if (!done.has(file) && trail.length < MAX_TRAIL) {
      for (const next of references.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of references.keys()) visit(file, []);
  return found;
}
